import { setImmediate } from "node:timers/promises";
import { parentPort } from "node:worker_threads";
import { serve } from "../worker/serve.js";

parentPort?.on("message", serve(parentPort.postMessage.bind(parentPort), setImmediate));

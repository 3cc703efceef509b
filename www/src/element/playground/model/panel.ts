/** The parts under the editor that only a model needs. */

import "./costs.js";
import "./steppers.js";

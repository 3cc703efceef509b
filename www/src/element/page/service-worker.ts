/**
 * sw.js, which keeps one whole release of the page for use offline.
 *
 * The page itself comes from the network if it can, so an update shows at the next visit. A new worker
 * takes over only once no tab uses the old one, so an open tab never loses the files of its release.
 */

/** The build writes this in front. `assets` have their hashes in their names, and `entry` is one of them. */
declare const RELEASE: { name: string; entry: string; assets: string[] };

interface WorkerEvent {
  request: Request;
  waitUntil: (work: Promise<unknown>) => void;
  respondWith: (response: Promise<Response>) => void;
}

/** TypeScript's types for workers cannot be loaded beside those for pages. */
const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim: () => Promise<void> };
  addEventListener: (type: string, listener: (event: WorkerEvent) => void) => void;
};

const SITE = worker.registration.scope;
/** Other sites on the origin, and other copies of satlab, have caches of their own. */
const PREFIX = `satlab ${SITE} `;
const CACHE = PREFIX + RELEASE.name;
const PATIENCE_MS = 3000;

async function install(): Promise<void> {
  const page = await fetch(SITE, { cache: "no-cache" });
  if (!(await page.clone().text()).includes(RELEASE.entry))
    throw new Error("the site is in the middle of an update");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.assets.map((path) => new Request(path, { cache: "force-cache" })));
  // A response that was redirected may not answer a navigation.
  await cache.put(SITE, new Response(page.body, page));
}

async function activate(): Promise<void> {
  const names = await caches.keys();
  // They are in the order of their making, and a later one may be on its way in.
  const older = names.slice(0, names.indexOf(CACHE)).filter((name) => name.startsWith(PREFIX));
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function openPage(request: Request): Promise<Response> {
  const stored = await caches.match(SITE, { cacheName: CACHE, ignoreVary: true });
  if (!stored) return fetch(request);
  const fresh = fetch(request).then((response) => (response.status < 500 ? response : stored));
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, stored));
  return Promise.race([fresh.catch(() => stored), late]);
}

async function openAsset(request: Request): Promise<Response> {
  const stored =
    request.cache === "reload" ? undefined : caches.match(request, { ignoreVary: true });
  return (await stored) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SITE)) return;
  const path = request.url.slice(SITE.length).replace(/[?#].*/s, "");
  if (path === "" || path === "index.html") event.respondWith(openPage(request));
  else if (path.startsWith("assets/")) event.respondWith(openAsset(request));
});

export {};

// The page's side of the workers. Each runs one job at a time, and is used again because it keeps its tables.

/** A job that is no longer wanted gets this long to end by itself. Then its worker is ended, tables and all. */
const GRACE_MS = 80;
/** Idle workers beyond the first are ended after this long. */
const PATIENCE_MS = 20_000;
/** A worker never gives memory back, so one that has grown past this is not kept. */
const MOST_IDLE_BYTES = 300 * 2 ** 20;

/**
 * @typedef {{message: string} | {failure: string} | {idleWithBytes: number}} Post
 * @typedef {{worker: Worker | undefined, messages: string[], failure?: string}} Job
 */

/** @type {WebAssembly.Module} */
let program;
/** @type {Worker[]} The last used comes last. */
const idle = [];
/** @type {Map<number, Job>} */
const jobs = new Map();
let lastJob = 0;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let thinning;

/** @param {WebAssembly.Module} compiled The page's own program. Workers share its code, so they start at once. */
export function useProgram(compiled) {
  program = compiled;
}

function newWorker() {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.postMessage({ program });
  return worker;
}

/** @param {Job} job */
function endWorker(job) {
  job.worker?.terminate();
  job.worker = undefined;
}

/** @param {Job} job */
function restWorker(job) {
  if (job.worker) {
    idle.push(job.worker);
    job.worker = undefined;
  }
  clearTimeout(thinning);
  thinning = setTimeout(() => {
    for (const worker of idle.splice(0, idle.length - 1)) {
      worker.terminate();
    }
  }, PATIENCE_MS);
}

/**
 * @param {Job} job
 * @param {Post} post
 */
function hear(job, post) {
  if ("message" in post) {
    job.messages.push(post.message);
  } else if ("failure" in post) {
    job.failure ??= post.failure;
    endWorker(job);
  } else if (post.idleWithBytes > MOST_IDLE_BYTES) {
    endWorker(job);
  } else {
    restWorker(job);
  }
}

/**
 * @param {string} name
 * @param {string} request
 * @returns {number}
 */
export function startJob(name, request) {
  /** @type {Job} */
  const job = { worker: undefined, messages: [] };
  try {
    job.worker = idle.pop() ?? newWorker();
    job.worker.onmessage = ({ data }) => hear(job, data);
    job.worker.onerror = () => hear(job, { failure: "the browser could not start a worker for it" });
    job.worker.postMessage({ name, request });
  } catch (error) {
    hear(job, { failure: `the browser refused a worker for it (${error})` });
  }
  jobs.set(++lastJob, job);
  return lastJob;
}

/** @param {number} id */
export function nextMessage(id) {
  return jobs.get(id)?.messages.shift();
}

/** @param {number} id */
export function failureOf(id) {
  return jobs.get(id)?.failure;
}

/** @param {number} id */
export function endJob(id) {
  const job = jobs.get(id);
  jobs.delete(id);
  if (job) {
    setTimeout(() => endWorker(job), GRACE_MS);
  }
}

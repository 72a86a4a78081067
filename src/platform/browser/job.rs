//! A task in a worker, which runs this same program and shares no memory with the page.

use std::{marker::PhantomData, time::Duration};

use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::platform::task::{self, Interruption, Task, Watcher};

/// How long Solve searches, until the player changes that. With one thread and no large tables, more gains little.
pub const USUAL_BUDGET: Duration = Duration::from_secs(3);
/// What building small tables may add to that. A slow phone would otherwise have no time left to search.
pub const TIME_FOR_TABLES: Duration = Duration::from_secs(30);

#[wasm_bindgen(raw_module = "./jobs.js")]
extern "C" {
    #[wasm_bindgen(js_name = startJob)]
    fn start_job(name: &str, request: &str) -> u32;
    #[wasm_bindgen(js_name = nextMessage)]
    fn next_message(job: u32) -> Option<String>;
    #[wasm_bindgen(js_name = failureOf)]
    fn failure_of(job: u32) -> Option<String>;
    #[wasm_bindgen(js_name = endJob)]
    fn end_job(job: u32);
}

#[wasm_bindgen(raw_module = "./serving.js")]
extern "C" {
    /// Whether this copy of the program runs in a worker.
    #[wasm_bindgen(js_name = isWorker)]
    pub fn is_worker() -> bool;
    #[wasm_bindgen(js_name = answerWith)]
    fn answer_with(answer: JsValue);
    #[wasm_bindgen(js_name = postToPage)]
    fn post_to_page(message: &str);
}

/// Runs the task of this name on a request, and posts its messages.
pub type Answer = fn(&str, &str, fn(&str)) -> Result<(), Interruption>;

/// Has this worker answer every request from now on.
pub fn serve(answer: Answer) {
    let failure = move |name: String, request: String| Some(answer(&name, &request, post_to_page).err()?.to_string());
    answer_with(Closure::<dyn Fn(String, String) -> Option<String>>::new(failure).into_js_value());
}

/// Dropping it cancels it.
pub struct Running<W: Watcher, O> {
    watcher: W,
    job: Result<u32, Interruption>,
    is_cancelled: bool,
    output: PhantomData<fn() -> O>,
}

impl<W: Watcher, O: DeserializeOwned> Running<W, O> {
    pub fn start<T: Task<Watcher = W, Output = O>>(task: T) -> Self {
        let job = task::encode(&task).map(|request| start_job(T::NAME, &request));
        Self { watcher: W::default(), job, is_cancelled: false, output: PhantomData }
    }

    pub fn watcher(&self) -> &W {
        &self.watcher
    }

    pub fn cancel(&mut self) {
        self.is_cancelled = true;
    }

    /// The output, once the task has ended. Do not ask again after that. The watcher hears news only through this.
    pub fn poll(&mut self) -> Option<Result<O, Interruption>> {
        self.receive().transpose()
    }

    fn receive(&self) -> Result<Option<O>, Interruption> {
        let job = self.job.clone()?;
        while let Some(message) = next_message(job) {
            if let Some(output) = task::receive(&message, &self.watcher)? {
                return Ok(Some(output));
            }
        }
        match failure_of(job) {
            Some(cause) => Err(Interruption::Failed(cause)),
            None if self.is_cancelled => Err(Interruption::Cancelled),
            None => Ok(None),
        }
    }
}

impl<W: Watcher, O> Drop for Running<W, O> {
    fn drop(&mut self) {
        if let Ok(job) = self.job {
            end_job(job);
        }
    }
}

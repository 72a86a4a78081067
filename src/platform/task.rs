//! Long work that runs beside the frames: on a thread, or in a browser's worker.
//!
//! A worker shares no memory with its page, so a task, its progress and its output can all travel as messages. Both ends
//! are the same build, so those have no version and are not checked.

use serde::{Deserialize, Serialize, de::DeserializeOwned};

pub trait Task: Serialize + DeserializeOwned + Send + 'static {
    /// Tells a worker which task a message holds.
    const NAME: &str;
    type Watcher: Watcher;
    type Output: Serialize + DeserializeOwned + Send + 'static;

    fn run(self, watcher: &Self::Watcher) -> Self::Output;
}

/// Follows a task, and asks it to end.
pub trait Watcher: Default + Send + Sync + 'static {
    type Update: Clone + Send + Serialize + DeserializeOwned;

    /// One that also hands each update to `relay`.
    fn relaying(relay: impl Fn(&Self::Update) + Send + Sync + 'static) -> Self;

    fn apply(&self, update: Self::Update);

    fn cancel(&self);
}

/// How a pool's threads compete with others for the processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Priority {
    Normal,
    /// They give way to a window's frames, but keep a share of a busy processor.
    Low,
}

/// Why a worker gave no output. Its watcher still holds all that it had reported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Interruption {
    /// A busy worker hears nothing, so it can only be ended.
    #[error("it was cancelled")]
    Cancelled,
    #[error("{0}")]
    Failed(String),
}

/// From a worker to its page.
#[derive(Serialize, Deserialize)]
enum Message<U, O> {
    Update(U),
    Output(O),
}

pub fn encode(value: &impl Serialize) -> Result<String, Interruption> {
    // Unlike JSON, RON has infinite numbers.
    ron::to_string(value).map_err(|error| Interruption::Failed(error.to_string()))
}

fn decode<T: DeserializeOwned>(text: &str) -> Result<T, Interruption> {
    ron::from_str(text).map_err(|error| Interruption::Failed(error.to_string()))
}

/// The worker's side: runs the task in `request`, and posts its updates and then its output.
pub fn answer<T: Task>(request: &str, post: fn(&str)) -> Result<(), Interruption> {
    let relay = move |update: &_| {
        if let Ok(message) = encode(&Message::<_, ()>::Update(update)) {
            post(&message);
        }
    };
    let output = decode::<T>(request)?.run(&T::Watcher::relaying(relay));
    post(&encode(&Message::<(), _>::Output(output))?);
    Ok(())
}

/// The page's side: takes in one of the messages of [`answer`]. Gives the output if it was the last.
pub fn receive<W: Watcher, O: DeserializeOwned>(message: &str, watcher: &W) -> Result<Option<O>, Interruption> {
    Ok(match decode(message)? {
        Message::Update(update) => {
            watcher.apply(update);
            None
        }
        Message::Output(output) => Some(output),
    })
}

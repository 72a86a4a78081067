//! The system's loudspeaker.

use std::{
    path::Path,
    sync::{
        Arc,
        mpsc::{self, Receiver, RecvTimeoutError, Sender},
    },
    thread,
    time::Duration,
};

use maudio::{
    MaResult,
    audio::sample_rate::SampleRate,
    backend::Backend,
    context::ContextBuilder,
    device::device_builder::{DeviceBuilder, DeviceBuilderOps},
};

pub const SAMPLE_RATE: u32 = 48_000;

/// After this long with nothing to play, the device is closed, so that an idle game costs nothing.
const PATIENCE: Duration = Duration::from_secs(4);

const RETRY_AFTER: Duration = Duration::from_secs(30);

/// Mono samples at [`SAMPLE_RATE`].
pub type Clip = Arc<[f32]>;

/// Plays clips on a thread of its own. Without a sound device it is silent.
pub struct Speaker(Sender<Clip>);

impl Speaker {
    pub fn start() -> Self {
        let (clips, queue) = mpsc::channel();
        thread::spawn(move || {
            while let Ok(first) = queue.recv() {
                if play_until_quiet(first, &queue).is_err() {
                    // There is no device, but one may yet be plugged in.
                    thread::sleep(RETRY_AFTER);
                    while queue.try_recv().is_ok() {}
                }
            }
        });
        Self(clips)
    }

    pub fn play(&self, clip: &Clip) {
        self.0.send(Arc::clone(clip)).ok();
    }
}

/// ALSA is asked only where there is a sound card, because without one it fills the terminal with complaints.
fn backends() -> Vec<Backend> {
    let mut backends = vec![Backend::Wasapi, Backend::DSound, Backend::CoreAudio, Backend::PulseAudio];
    if Path::new("/dev/snd").exists() {
        backends.push(Backend::Alsa);
    }
    backends
}

fn play_until_quiet(first: Clip, queue: &Receiver<Clip>) -> MaResult<()> {
    let context = ContextBuilder::new().preferred_backends(backends()).build()?;
    let (to_device, arrivals) = mpsc::channel();
    let mut mixer = Mixer::default();
    mixer.add(first);
    let mut device = DeviceBuilder::playback()
        .f32()
        .context(&context)
        .playback_channels(1)
        .sample_rate(SampleRate::Custom(SAMPLE_RATE))
        .with_callback(move |_, out: &mut [f32]| {
            for clip in arrivals.try_iter() {
                mixer.add(clip);
            }
            mixer.fill(out);
        })?;
    device.device_start()?;
    loop {
        match queue.recv_timeout(PATIENCE) {
            Ok(clip) => {
                to_device.send(clip).ok();
            }
            Err(RecvTimeoutError::Timeout | RecvTimeoutError::Disconnected) => return device.device_stop(),
        }
    }
}

/// The clips that are sounding, each with the number of its samples that have been played.
#[derive(Default)]
struct Mixer(Vec<(Clip, usize)>);

impl Mixer {
    fn add(&mut self, clip: Clip) {
        self.0.push((clip, 0));
    }

    fn fill(&mut self, out: &mut [f32]) {
        out.fill(0.0);
        for (clip, played) in &mut self.0 {
            for (sum, sample) in out.iter_mut().zip(&clip[*played..]) {
                *sum += sample;
            }
            *played += out.len();
        }
        self.0.retain(|(clip, played)| *played < clip.len());
    }
}

#[cfg(test)]
mod tests {
    use super::Mixer;

    #[test]
    fn clips_add_up_and_end_in_silence() {
        let mut mixer = Mixer::default();
        let mut out = [9.0; 2];
        mixer.add([1.0, 2.0, 3.0].into());
        mixer.fill(&mut out);
        assert_eq!(out, [1.0, 2.0]);
        mixer.add([10.0].into());
        mixer.fill(&mut out);
        assert_eq!(out, [13.0, 0.0]);
        assert!(mixer.0.is_empty());
    }
}

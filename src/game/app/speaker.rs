//! Makes the game's three sounds from sine waves, and plays them.

use std::{f32::consts::TAU, sync::LazyLock};

use bevy::prelude::*;

use crate::{
    game::scene::sounds::Sound,
    platform::audio::{Clip, SAMPLE_RATE, Speaker},
};

pub(super) fn plugin(app: &mut App) {
    let speaker = Speaker::start();
    app.add_systems(Last, move |mut sounds: MessageReader<Sound>| {
        for &sound in sounds.read() {
            speaker.play(clip_of(sound));
        }
    });
}

/// A struck note, like a marimba's.
struct Note {
    /// In seconds from the start of the clip.
    onset: f32,
    hertz: f32,
    /// The seconds in which it falls to about a third.
    decay: f32,
    /// Its peak, where 1 is the loudest.
    level: f32,
}

fn clip_of(sound: Sound) -> &'static Clip {
    const C5: f32 = 523.25;
    const E5: f32 = 659.26;
    const G5: f32 = 783.99;
    static TWIST: LazyLock<Clip> = LazyLock::new(|| {
        let knock = |hertz, decay, level| Note { onset: 0.0, hertz, decay, level };
        render(&[knock(310.0, 0.016, 0.09), knock(740.0, 0.007, 0.05)])
    });
    static STAGE_DONE: LazyLock<Clip> = LazyLock::new(|| arpeggio(&[E5, G5], 0.12));
    static SOLVED: LazyLock<Clip> = LazyLock::new(|| arpeggio(&[C5, E5, G5, 2.0 * C5], 0.22));
    match sound {
        Sound::Twist => &TWIST,
        Sound::StageDone => &STAGE_DONE,
        Sound::Solved => &SOLVED,
    }
}

fn arpeggio(pitches: &[f32], decay: f32) -> Clip {
    let note = |(&hertz, beat): (&f32, u8)| Note { onset: 0.1 * f32::from(beat + 1), hertz, decay, level: 0.07 };
    render(&pitches.iter().zip(0..).map(note).collect::<Vec<_>>())
}

fn render(notes: &[Note]) -> Clip {
    /// A note that began at once would click.
    const ATTACK_SECONDS: f32 = 0.002;
    let seconds = notes.iter().map(|note| note.onset + 7.0 * note.decay).fold(0.0, f32::max);
    let sample = |note: &Note, time: f32| {
        let age = (time - note.onset).max(0.0);
        note.level * (age / ATTACK_SECONDS).min(1.0) * (-age / note.decay).exp() * (TAU * note.hertz * age).sin()
    };
    let times = (0..(seconds * SAMPLE_RATE as f32) as u32).map(|index| index as f32 / SAMPLE_RATE as f32);
    times.map(|time| notes.iter().map(|note| sample(note, time)).sum()).collect()
}

#[cfg(test)]
mod tests {
    use super::{Sound, clip_of};

    #[test]
    fn every_sound_is_audible_and_quiet_and_ends_without_a_click() {
        for sound in [Sound::Twist, Sound::StageDone, Sound::Solved] {
            let clip = clip_of(sound);
            let peak = clip.iter().fold(0.0, |peak: f32, sample| peak.max(sample.abs()));
            assert!((0.03..0.2).contains(&peak), "{sound:?}: {peak}");
            assert!(clip[0] == 0.0 && clip[clip.len() - 1].abs() < 1e-3, "{sound:?}");
        }
    }
}

//! Training: fresh pictures all the way, so there is nothing to overfit but the fonts.

mod perceptron;
mod samples;
mod text;

use anyhow::Result;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::fonts::{Font, TRAINING};
use perceptron::{BATCH, Perceptron};

/// The cells drawn at a time, and shuffled so that a batch mixes many pictures.
const POOL: usize = 256 * BATCH;
const HIGHEST_RATE: f32 = 0.002;

/// The file of weights, after so many rounds of 65,536 cells. `report` is told each round's mean
/// loss.
///
/// # Errors
///
/// If a font is not installed.
pub fn train(seed: u64, rounds: usize, mut report: impl FnMut(usize, f32)) -> Result<Vec<u8>> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let fonts = TRAINING.iter().map(Font::load).collect::<Result<Vec<_>>>()?;
    let shares = fonts.iter().zip(&TRAINING);
    let fonts: Vec<&Font> =
        shares.flat_map(|(font, file)| std::iter::repeat_n(font, file.share as usize)).collect();
    let mut perceptron = Perceptron::new(&mut rng);
    let mut pool = Vec::new();
    for round in 0..rounds {
        pool.clear();
        for font in fonts.iter().cycle() {
            samples::add_picture(font, &mut rng, &mut pool)?;
            if pool.len() >= POOL {
                break;
            }
        }
        let mut order: Vec<&samples::Sample> = pool.iter().collect();
        order.shuffle(&mut rng);
        let rate = HIGHEST_RATE * (1.0 - round as f32 / rounds as f32);
        let batches = order[..POOL].chunks(BATCH);
        let loss: f32 = batches.map(|batch| perceptron.learn(batch, rate)).sum();
        report(round + 1, loss / POOL as f32);
    }
    Ok(perceptron.file())
}

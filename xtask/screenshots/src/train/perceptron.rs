//! The reader's network in floats, learning by Adam from the cross-entropy.

use cnfgrade_picture::training::{CLASSES, WHITE, WIDTHS};
use rand::{Rng, RngExt};

use super::samples::Sample;

pub(super) const BATCH: usize = 256;
/// Keeps the weights small, and so the network modest about fonts that it never saw.
const DECAY: f32 = 0.03;

pub(super) struct Perceptron {
    layers: Vec<Layer>,
    /// For the inputs and then each layer, a row for each sample of the batch.
    values: Vec<Vec<f32>>,
    /// The loss's gradient at each of `values`.
    errors: Vec<Vec<f32>>,
    steps: i32,
}

struct Layer {
    /// A row for each unit.
    weights: Parameters,
    biases: Parameters,
}

struct Parameters {
    values: Vec<f32>,
    gradient: Vec<f32>,
    mean: Vec<f32>,
    variance: Vec<f32>,
}

impl Parameters {
    fn new(values: Vec<f32>) -> Self {
        let zeros = vec![0.0; values.len()];
        Self { values, gradient: zeros.clone(), mean: zeros.clone(), variance: zeros }
    }

    fn step(&mut self, rate: f32) {
        let moments = self.mean.iter_mut().zip(&mut self.variance);
        for ((value, gradient), (mean, variance)) in
            self.values.iter_mut().zip(&self.gradient).zip(moments)
        {
            // The small terms keep a dead unit's moments from becoming subnormal, which is slow.
            *mean += 0.1 * (gradient + 1e-20 - *mean);
            *variance += 0.002 * (gradient * gradient + 1e-20 - *variance);
            *value -= rate * (*mean / (variance.sqrt() + 1e-6) + DECAY * *value);
        }
    }
}

impl Perceptron {
    pub(super) fn new(rng: &mut impl Rng) -> Self {
        let layer = |pair: &[usize]| {
            let most = (6.0 / pair[0] as f32).sqrt();
            let weights = (0..pair[0] * pair[1]).map(|_| rng.random_range(-most..most)).collect();
            Layer { weights: Parameters::new(weights), biases: Parameters::new(vec![0.0; pair[1]]) }
        };
        let values: Vec<Vec<f32>> = WIDTHS.iter().map(|width| vec![0.0; BATCH * width]).collect();
        Self {
            layers: WIDTHS.windows(2).map(layer).collect(),
            errors: values.clone(),
            values,
            steps: 0,
        }
    }

    /// Takes one step, and gives the batch's summed loss before it.
    pub(super) fn learn(&mut self, batch: &[&Sample], rate: f32) -> f32 {
        for (row, sample) in self.values[0].chunks_mut(WIDTHS[0]).zip(batch) {
            let scale = 1.0 / f32::from(WHITE);
            row.iter_mut().zip(&sample.window).for_each(|(to, &ink)| *to = f32::from(ink) * scale);
        }
        self.forward();
        let last = self.layers.len();
        let rows = self.values[last].chunks(CLASSES).zip(self.errors[last].chunks_mut(CLASSES));
        let loss = rows
            .zip(batch)
            .map(|((scores, errors), sample)| loss(scores, sample.class, errors))
            .sum();
        self.backward();
        // Adam's moments start at zero, so the first steps are short.
        self.steps += 1;
        let rate = rate * (1.0 - 0.998_f32.powi(self.steps)).sqrt();
        for layer in &mut self.layers {
            layer.weights.step(rate);
            layer.biases.step(rate);
        }
        loss
    }

    fn forward(&mut self) {
        for (index, layer) in self.layers.iter().enumerate() {
            let (inputs, units) = (WIDTHS[index], WIDTHS[index + 1]);
            let (before, after) = self.values.split_at_mut(index + 1);
            let weights = Matrix::new(&layer.weights.values, inputs);
            multiply(Matrix::new(&before[index], inputs), weights.transposed(), &mut after[0]);
            let least = if index + 1 == self.layers.len() { f32::MIN } else { 0.0 };
            for row in after[0].chunks_mut(units) {
                let biased = row.iter_mut().zip(&layer.biases.values);
                biased.for_each(|(sum, bias)| *sum = (*sum + bias).max(least));
            }
        }
    }

    fn backward(&mut self) {
        for (index, layer) in self.layers.iter_mut().enumerate().rev() {
            let (inputs, units) = (WIDTHS[index], WIDTHS[index + 1]);
            let (before, after) = self.errors.split_at_mut(index + 1);
            let (errors, values) = (Matrix::new(&after[0], units), &self.values[index]);
            multiply(errors.transposed(), Matrix::new(values, inputs), &mut layer.weights.gradient);
            layer.biases.gradient.fill(0.0);
            for row in after[0].chunks(units) {
                layer.biases.gradient.iter_mut().zip(row).for_each(|(sum, error)| *sum += error);
            }
            if index > 0 {
                multiply(errors, Matrix::new(&layer.weights.values, inputs), &mut before[index]);
                for (error, &value) in before[index].iter_mut().zip(values) {
                    *error = if value > 0.0 { *error } else { 0.0 };
                }
            }
        }
    }

    /// The weights in eight bits, as the reader's `network` module describes the file.
    pub(super) fn file(&self) -> Vec<u8> {
        let mut file = Vec::new();
        for (layer, &inputs) in self.layers.iter().zip(&WIDTHS) {
            for (weights, bias) in layer.weights.values.chunks(inputs).zip(&layer.biases.values) {
                let scale = weights.iter().fold(1e-6, |most, w| w.abs().max(most)) / 127.0;
                file.extend(scale.to_le_bytes().into_iter().chain(bias.to_le_bytes()));
                file.extend(weights.iter().map(|w| ((w / scale).round() as i8).cast_unsigned()));
            }
        }
        file
    }
}

/// One sample's loss. Its gradient goes to `errors`.
fn loss(scores: &[f32], class: usize, errors: &mut [f32]) -> f32 {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    errors.iter_mut().zip(scores).for_each(|(odds, score)| *odds = (score - best).max(-25.0).exp());
    let total: f32 = errors.iter().sum();
    errors.iter_mut().for_each(|odds| *odds /= total);
    let loss = -errors[class].ln();
    errors[class] -= 1.0;
    loss
}

/// A view whose every element lies in `values`.
#[derive(Clone, Copy)]
struct Matrix<'a> {
    values: &'a [f32],
    /// Rows, then columns.
    size: [usize; 2],
    strides: [isize; 2],
}

impl<'a> Matrix<'a> {
    fn new(values: &'a [f32], columns: usize) -> Self {
        Self { values, size: [values.len() / columns, columns], strides: [columns as isize, 1] }
    }

    fn transposed(mut self) -> Self {
        self.size.reverse();
        self.strides.reverse();
        self
    }
}

#[expect(
    unsafe_code,
    reason = "matrixmultiply, which is five times a plain loop's speed, takes pointers"
)]
fn multiply(a: Matrix, b: Matrix, out: &mut [f32]) {
    let ([rows, inner], columns) = (a.size, b.size[1]);
    assert!(b.size[0] == inner && out.len() == rows * columns);
    let ([a_row, a_column], [b_row, b_column]) = (a.strides, b.strides);
    let (a, b, out) = (a.values.as_ptr(), b.values.as_ptr(), out.as_mut_ptr());
    // SAFETY: `Matrix` keeps its elements within its slice, and the sizes were checked above.
    unsafe {
        matrixmultiply::sgemm(
            rows,
            inner,
            columns,
            1.0,
            a,
            a_row,
            a_column,
            b,
            b_row,
            b_column,
            0.0,
            out,
            columns as isize,
            1,
        );
    }
}

//! The 3x3x3x3 solver's inner loop. `cargo bench --no-default-features`

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use hypertwist::unstable::Workload;

const POSITIONS: usize = 20_000;

fn expand(criterion: &mut Criterion) {
    for stage in 0..4 {
        let workload = Workload::new(stage, POSITIONS);
        let mut group = criterion.benchmark_group(format!("stage {}", stage + 1));
        group.throughput(Throughput::Elements(POSITIONS as u64));
        group.bench_function("portable", |bencher| bencher.iter(|| workload.expand(false)));
        group.bench_function("vectorised", |bencher| bencher.iter(|| workload.expand(true)));
    }
}

criterion_group!(benches, expand);
criterion_main!(benches);

//! Runs the Steiner tree solver on the instances of the PACE 2018 challenge, on one thread.

mod catalogue;
mod instance;
mod trial;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use trial::{Clock, Trial};

/// Runs the Steiner tree solver on the instances of the PACE 2018 challenge, on one thread.
#[derive(Parser)]
struct Arguments {
    /// The folder with the instances and their list, instances.csv
    folder: PathBuf,
    /// 1 has few terminals, and asks for proofs; 3 is large, and asks for good trees
    #[arg(long)]
    track: u8,
    /// The time for each instance
    #[arg(long, default_value = "10s", value_parser = humantime::parse_duration)]
    limit: Duration,
    /// How the time is counted
    #[arg(long, value_enum, default_value = "wall")]
    clock: Clock,
    /// Run only every Nth instance
    #[arg(long, value_name = "N", default_value = "1")]
    stride: std::num::NonZeroUsize,
    /// Leave out the first N instances
    #[arg(long, value_name = "N", default_value = "0")]
    skip: usize,
}

/// Up to so many terminals, every instance should be proved.
const FEW: usize = 12;

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<(), Box<dyn Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let entries = catalogue::read(&arguments.folder, arguments.track)?;
    let (mut count, mut proved, mut few, mut few_proved, mut ratios) = (0, 0, 0, 0, 0.0);
    println!("instance\tterminals\tbest known\tours\tour bound\tratio\tseconds\tproved");
    for entry in entries.iter().skip(arguments.skip).step_by(arguments.stride.get()) {
        let Trial { terminals, tree, time } = Trial::run(entry, arguments.limit, arguments.clock)?;
        let (ratio, seconds) = (entry.upper / tree.cost, time.as_secs_f64());
        let is_proved = tree.optimal && time <= arguments.limit;
        println!(
            "{}\t{terminals}\t{}\t{}\t{}\t{ratio:.5}\t{seconds:.2}\t{is_proved}",
            entry.name, entry.upper, tree.cost, tree.lower_bound
        );
        count += 1;
        ratios += ratio;
        proved += u32::from(is_proved);
        few += u32::from(terminals <= FEW);
        few_proved += u32::from(terminals <= FEW && is_proved);
    }
    println!(
        "proved optimal: {proved} of {count}; with up to {FEW} terminals: {few_proved} of {few}"
    );
    println!("mean of best known ÷ ours: {:.5}", ratios / f64::from(count));
    Ok(())
}

#[test]
#[ignore = "needs the public data: set HG2_TEST_DATA"]
fn small_instances_are_solved_to_their_published_optima() {
    let data = PathBuf::from(std::env::var_os("HG2_TEST_DATA").expect("HG2_TEST_DATA is not set"));
    let entries = catalogue::read(&data.join("suites/pace2018"), 1).unwrap();
    for number in [1, 7, 9, 11, 13, 27, 53, 69, 81, 93, 115, 145] {
        let name = format!("instance{number:03}.gr");
        let entry = entries.iter().find(|entry| entry.name == name).unwrap();
        let tree = Trial::run(entry, Duration::from_secs(600), Clock::Cpu).unwrap().tree;
        assert_eq!((tree.cost, tree.optimal), (entry.upper, true), "{name}");
    }
}

//! Searches of real data. The expected first answers are model-labelled.

use std::path::PathBuf;

use hg2_rdf::Source;
use hg2_rdf::ask::SearchOptions;

use crate::sources::names;

/// Each search's first tree must hold the named resources.
fn check(file: &str, searches: &[(&[&str], &[&str])]) {
    let data = PathBuf::from(std::env::var_os("HG2_TEST_DATA").expect("HG2_TEST_DATA is not set"));
    let source = Source::open(data.join("data/graphs").join(file)).unwrap();
    for (words, wanted) in searches {
        let answer = source.search(words, &SearchOptions::default().count(1)).unwrap();
        let found = names(&answer);
        assert!(wanted.iter().all(|name| found.contains(name)), "{words:?} gave {found:?}");
    }
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn on_wikidata_the_first_answer_is_the_one_that_was_meant() {
    check(
        "wikidata-slice.nt.zst",
        &[
            (&["einstein", "princeton", "violin"], &["Albert Einstein", "Princeton", "violin"]),
            (&["einstein", "germany"], &["Albert Einstein", "Germany"]),
            (&["euler", "beatles"], &["Leonhard Euler", "The Beatles"]),
            (&["spielberg", "hanks", "film"], &["Steven Spielberg", "Saving Private Ryan"]),
            (&["obama", "harvard"], &["Barack Obama", "Harvard Law School"]),
            (&["lennon", "spouse"], &["John Lennon"]),
        ],
    );
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn in_a_building_the_first_answer_is_the_one_that_was_meant() {
    check(
        "brick-soda.ttl.zst",
        &[
            (&["R420", "temperature sensor"], &["vav_R420", "temp_sensor_hvac_zone_R420"]),
            (&["R420", "air handling unit"], &["vav_R420", "ahu_A1"]),
            (&["room_R306", "fan"], &["ahu_A2", "supply_fan_S14"]),
            (&["chiller", "boiler"], &["Chiller", "HVAC Equipment", "Boiler"]),
        ],
    );
}

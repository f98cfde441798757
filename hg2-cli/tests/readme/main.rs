//! The README's program. It has a process to itself, because it runs from the repository's root.

mod example {
    include!("example.rs");

    #[test]
    fn the_readme_shows_this_program_and_it_runs() {
        std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).unwrap();
        assert!(std::fs::read_to_string("README.md").unwrap().contains(include_str!("example.rs")));
        main().unwrap();
    }
}

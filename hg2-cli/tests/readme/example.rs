fn main() -> Result<(), Box<dyn std::error::Error>> {
    let art = hg2_rdf::Source::open("examples/art.ttl")?;
    let answer = art.path("Frida Kahlo", "Guernica")?;
    for step in &answer.paths[0].steps {
        println!("{}: {}", step.label(&answer.labels), answer.labels.name(&step.to));
    }
    Ok(())
}

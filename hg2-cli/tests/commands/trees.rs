use crate::shell::Shell;

#[test]
fn connect_reads_names_and_exits_by_its_status() {
    let shell = Shell::new();
    shell.write("names.txt", "Hokusai\nFrida Kahlo\n");
    let connect = "hg2 connect examples/art.ttl Guernica --names names.txt --format json";
    let found = shell.run(connect);
    assert_eq!((found.code, &found.json()["trees"][0]["optimal"]), (0, &true.into()));
    assert_eq!(shell.run(&format!("{connect} --layers data")).code, 1);
    assert_eq!(shell.run(&format!("{connect} --timeout 0")).code, 3);
}

#[test]
fn a_large_tree_is_summed_up_as_text_and_whole_otherwise() {
    let shell = Shell::new();
    let link = |at| format!("<urn:n:{at}> <urn:next> <urn:n:{}> .\n", at + 1);
    shell.write("chain.nt", &(0..300).map(link).collect::<String>());
    let tree = |format| shell.run(&format!("hg2 tree chain.nt --layers data --format {format}"));
    let text = tree("text").out;
    assert!(text.lines().count() < 20 && text.contains("300 steps"), "{text}");
    assert_eq!(tree("json").json()["trees"][0]["steps"].as_array().unwrap().len(), 300);
    assert_eq!(tree("dot").out.matches(" -> ").count(), 300);
}

#[test]
fn a_search_is_the_same_without_the_word_index() {
    let shell = Shell::new();
    let [with, without] = ["", "--no-words"].map(|flag| {
        let load = format!("hg2 load examples/art.ttl -o art.hg2 {flag}");
        let found = shell.run(&format!("{load} && hg2 search art.hg2 kahlo museum"));
        assert_eq!(found.code, 0, "{}", found.err);
        (found.out, shell.path("art.hg2").metadata().unwrap().len())
    });
    assert!(with.0 == without.0 && with.1 > without.1);
}

#[test]
fn weights_are_shown_as_given_and_a_way_round_them_gets_a_note() {
    let shell = Shell::new();
    shell.write(
        "roads.ttl",
        "PREFIX : <urn:> :a :road :b {| :km 1234.56 |} . :b :road :c {| :km 0.1 |} .
         :a a :Town . :b a :Town . :z a :Town .",
    );
    let run = |question| {
        let ran = shell.run(&format!("hg2 {question} --weight-from km"));
        ran.out + &ran.err
    };
    let by_road = run("path roads.ttl a c");
    assert!(by_road.contains("(cost 1234.56)") && by_road.contains("cost 1234.66\n"), "{by_road}");
    let is_noted = |question| run(question).contains("--layers data keeps to the weighted ones");
    assert!(
        ["path roads.ttl a z", "connect roads.ttl a c z", "tree roads.ttl"].map(is_noted)
            == [true; 3]
    );
    assert!(["path roads.ttl a c", "tree roads.ttl --layers both"].map(is_noted) == [false; 2]);
}

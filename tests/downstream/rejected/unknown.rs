fn main() {
    let _: Option<rank_metric::Gf2<257>> = None;
}

fn main() -> ratrec::Result<()> {
    println!("{}", ratrec::recover_float(0.8106507864, 2e-7, 170)?.unique().unwrap());
    Ok(())
}

//! Any text is read or refused with a place, and the readings agree with each other.
#![no_main]

use ratrec::*;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (limits, known) = (Limits::digits(400), Known::default());
    let (interval, exact) = (Interval::parse(text, limits), parse_exact(text, limits));
    for error in interval.as_ref().err().into_iter().chain(exact.as_ref().err()) {
        assert!(error.offset().is_some_and(|offset| text.is_char_boundary(offset)));
        assert!(error.to_string().chars().all(|c| c.is_ascii() && !c.is_control()));
    }
    if let (Ok(interval), Ok(exact)) = (&interval, &exact) {
        let point = Interval::ball(exact, &BigRational::default(), End::Closed).unwrap();
        let order = compare((interval, None), (&point, None)).unwrap();
        assert!(!matches!(order, Comparison::Proved(order) if order.is_ne()));
        assert_eq!(parse_exact(&exact.to_string(), Limits::default()).as_ref(), Ok(exact));
    }
    let simplest = |interval: Interval| {
        recover(&interval, &known).candidate().map(|fit| (fit.fraction(), fit.unique_up_to()))
    };
    assert!(interval.map(simplest) != Ok(None));
    let printed = Interval::parse_printed::<f64>(text, limits);
    if let Ok(double) = text.parse::<f64>()
        && !printed.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit)
    {
        assert_eq!(printed.ok().map(simplest), Interval::from_float(double, 0.0).ok().map(simplest));
    }
});

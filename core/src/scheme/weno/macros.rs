//! Making a loop for each order and kind of weights.

/// Runs a loop with the scheme's order and weights as the constants `$r` and `$z`, and with
/// `$range` for its indicators.
macro_rules! weno_pass {
    ($scheme:expr, $r:ident, $z:ident, $range:ident, $body:block) => {
        match $scheme.weights {
            _ if !cfg!(feature = "all-schemes") => weno_pass!($r = 3, $z = false, $range, $body),
            Weights::Js => weno_pass!($scheme, $r, $z = false, $range, $body, 2 3 4 5),
            Weights::Z => weno_pass!($scheme, $r, $z = true, $range, $body, 2 3 4 5),
        }
    };
    ($r:ident = $radius:expr, $z:ident = $is_z:literal, $range:ident, $body:block) => {{
        const $r: usize = $radius;
        const $z: bool = $is_z;
        // Only a short vector loop gains enough from having no branch to pay for a second copy.
        let watches = const { $r <= 3 && V::LANES > 1 };
        if !watches || weno_pass!($range = Range::<V, $r>::watch(), $body) {
            weno_pass!($range = Range::<V, $r>::Scale, $body);
        }
    }};
    ($range:ident = $start:expr, $body:block) => {
        pass!(V, {
            let $range = &mut { $start };
            $body
            $range.is_exceeded()
        })
    };
    (
        $scheme:expr, $r:ident, $z:ident = $is_z:literal, $range:ident, $body:block,
        $($radius:literal)*
    ) => {
        match $scheme.radius {
            $($radius => weno_pass!($r = $radius, $z = $is_z, $range, $body),)*
            _ => weno_pass!($r = MAX_RADIUS, $z = $is_z, $range, $body),
        }
    };
}

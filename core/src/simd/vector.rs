//! Turns a table of intrinsics into a [`Real`](super::Real).
//!
//! The types that this makes are private to `simd`, and reach a kernel only through
//! [`Available::run`](super::Available::run), after the machine is found to have their
//! instructions. That is why the intrinsics are sound to call.

macro_rules! vector {
    (
        $name:ident($register:ty; $lanes:literal x $lane:ty), $mask:ident($mask_register:ty),
        $precision:ident beside $double:ty, $($features:literal,)? |$a:ident, $b:ident, $c:ident| {
            splat: $splat:expr, load: $load:expr, store: $store:expr,
            load_floats: $load_floats:expr, store_floats: $store_floats:expr,
            add: $add:expr, sub: $sub:expr, mul: $mul:expr, div: $div:expr, neg: $neg:expr,
            fma: $fma:expr, sqrt: $sqrt:expr, min: $min:expr, max: $max:expr,
            below: $below:expr, select: $select:expr,
            bits_add: $bits_add:expr, bits_sub: $bits_sub:expr, bits_and: $bits_and:expr,
            bits_left: $bits_left:expr, bits_right: $bits_right:expr,
            or: $or:expr, and: $and:expr, not: $not:expr, lanes: $mask_lanes:expr,
            $(settled: $settled:expr,)? $(pow: $pow:expr,)?
        }
    ) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name($register);

        #[derive(Clone, Copy)]
        pub(crate) struct $mask($mask_register);

        impl From<f64> for $name {
            #[inline(always)]
            fn from($a: f64) -> Self {
                Self(intrinsic!($splat))
            }
        }

        arithmetic!($name, Add::add, |$a, $b| $add);
        arithmetic!($name, Sub::sub, |$a, $b| $sub);
        arithmetic!($name, Mul::mul, |$a, $b| $mul);
        operator!($name, Div::div, |$a, $b| $div);
        operator!($name, Neg::neg, |$a| $neg);
        operator!($mask, BitOr::bitor, |$a, $b| $or);
        operator!($mask, BitAnd::bitand, |$a, $b| $and);
        operator!($mask, Not::not, |$a| $not);

        impl super::Mask for $mask {
            method!(lanes(self: $a) -> u32 = $mask_lanes);
        }

        impl super::Real for $name {
            const LANES: usize = $lanes;
            const PRECISION: super::Precision = super::Precision::$precision;
            type Mask = $mask;
            type Lane = $lane;
            type Double = $double;

            #[inline(always)]
            fn enabled<T>(body: impl FnOnce() -> T) -> T {
                $(#[target_feature(enable = $features)])?
                #[inline(never)]
                fn with_features<T>(body: impl FnOnce() -> T) -> T {
                    super::align_stack();
                    body()
                }
                intrinsic!(with_features(body))
            }

            #[inline(always)]
            unsafe fn load($a: *const f64) -> Self {
                Self(intrinsic!($load))
            }

            #[inline(always)]
            unsafe fn store(self, $b: *mut f64) {
                let $a = self.0;
                intrinsic!($store)
            }

            #[inline(always)]
            unsafe fn load_floats($a: *const f32) -> Self {
                Self(intrinsic!($load_floats))
            }

            #[inline(always)]
            unsafe fn store_floats(self, $b: *mut f32) {
                let $a = self.0;
                intrinsic!($store_floats)
            }

            #[inline(always)]
            fn select(mask: $mask, yes: impl Into<Self>, no: impl Into<Self>) -> Self {
                let ($a, $b, $c) = (mask.0, yes.into().0, no.into().0);
                Self(intrinsic!($select))
            }

            method!(fma(self: $a, $b: impl Into<Self>, $c: impl Into<Self>) -> Self = Self($fma));
            method!(sqrt(self: $a) -> Self = Self($sqrt));
            method!(min(self: $a, $b: impl Into<Self>) -> Self = Self($min));
            method!(max(self: $a, $b: impl Into<Self>) -> Self = Self($max));
            method!(below(self: $a, $b: impl Into<Self>) -> $mask = $mask($below));
            method!(bits_add(self: $a, $b: Self) -> Self = Self($bits_add));
            method!(bits_sub(self: $a, $b: Self) -> Self = Self($bits_sub));
            method!(bits_and(self: $a, $b: Self) -> Self = Self($bits_and));
            method!(bits_left(self: $a; $b: u8) -> Self = Self($bits_left));
            method!(bits_right(self: $a; $b: u8) -> Self = Self($bits_right));
            $(method!(settled(self: $a) -> Self = Self($settled));)?
            $(method!(pow(self: $a; $b: f64) -> Self = Self($pow));)?
        }
    };
}

macro_rules! intrinsic {
    ($call:expr) => {{
        #[allow(unused_unsafe, reason = "some entries of a table are plain integer operations")]
        // SAFETY: the machine has these instructions, as the head of this file explains. A pointer
        // is covered by the promise that `load` and `store` ask for.
        let result = unsafe { $call };
        result
    }};
}

/// A method on registers. Arguments after a semicolon are passed as they are.
macro_rules! method {
    (
        $method:ident(
            self: $a:ident $(, $vector:ident: $type:ty)* $(; $plain:ident: $plain_type:ty)?
        ) -> $output:ty = $call:expr
    ) => {
        #[inline(always)]
        fn $method(self $(, $vector: $type)* $(, $plain: $plain_type)?) -> $output {
            let $a = self.0;
            $(let $vector = Into::<Self>::into($vector).0;)*
            intrinsic!($call)
        }
    };
}

macro_rules! operator {
    ($name:ident, $trait:ident::$method:ident, |$a:ident $(, $b:ident)?| $call:expr) => {
        impl core::ops::$trait for $name {
            type Output = Self;
            method!($method(self: $a $(, $b: Self)?) -> Self = Self($call));
        }
    };
}

/// An operator that also takes a plain double on its right.
macro_rules! arithmetic {
    ($name:ident, $trait:ident::$method:ident, |$a:ident, $b:ident| $call:expr) => {
        operator!($name, $trait::$method, |$a, $b| $call);

        impl core::ops::$trait<f64> for $name {
            type Output = Self;
            method!($method(self: $a, $b: f64) -> Self = Self($call));
        }
    };
}

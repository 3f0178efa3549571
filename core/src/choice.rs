//! Declaring a set of choices once. Their numbers, their names, and the constants of the C header
//! and the Fortran module all follow from the declaration.

use core::ffi::CStr;

/// One of a few named values, such as an [`Lcd`](crate::Lcd) or a [`Riemann`](crate::Riemann).
///
/// ```
/// use aweno_core::{Choice, Riemann};
///
/// assert_eq!(Riemann::named("hllc"), Some(Riemann::Hllc));
/// assert_eq!(Riemann::Hllc.code(), 1);
/// ```
pub trait Choice: Copy + PartialEq + Declared + 'static {
    /// Every value. Where there is a default, it comes first.
    const ALL: &'static [Self];

    /// Its number in C and Fortran, which never changes.
    fn code(self) -> i32;

    /// Its name in lower case, such as `ch-ri`.
    fn name(self) -> &'static str {
        self.c_name().to_str().unwrap_or_default()
    }

    /// The value that has this number.
    fn from_code(code: i32) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.code() == code)
    }

    /// The value that has this name.
    fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.name() == name)
    }
}

/// What the C interface and its generator need of a declaration.
pub trait Declared {
    /// What stands between `AWENO_` and a value's name, in capitals, in its constant.
    const PREFIX: &'static str;
    /// The comment on the whole set.
    const DOC: &'static str;

    /// The comment on one value.
    fn doc(self) -> &'static str;

    /// Its name, ended by a NUL.
    fn c_name(self) -> &'static CStr;
}

/// Declares an enumeration that is a [`Choice`]. Each value is `Variant = (code, c"name")`. A
/// variant after the prefix is the default. The values' comments go into the C header too, so they
/// hold no links.
macro_rules! choices {
    (
        $(#[doc = $doc:literal])*
        pub enum $name:ident: $prefix:literal $(= $default:ident)? {
            $($(#[doc = $about:literal])* $variant:ident = ($code:literal, $text:literal),)*
        }
    ) => {
        $(#[doc = $doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[doc = $about])* $variant,)*
        }

        $(impl Default for $name {
            fn default() -> Self {
                Self::$default
            }
        })?

        impl $crate::choice::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn code(self) -> i32 {
                match self {
                    $(Self::$variant => $code,)*
                }
            }
        }

        impl $crate::choice::Declared for $name {
            const PREFIX: &'static str = $prefix;
            const DOC: &'static str = concat!($($doc, "\n"),*);

            fn doc(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!($($about, "\n"),*),)*
                }
            }

            fn c_name(self) -> &'static core::ffi::CStr {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

pub(crate) use choices;

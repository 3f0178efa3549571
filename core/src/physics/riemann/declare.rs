//! What follows from the declaration of the Riemann solvers.

/// Declares each solver as a [choice](crate::Choice), with the module that holds its `PROPERTIES`
/// and its `Formula`.
macro_rules! solvers {
    ($($(#[doc = $about:literal])* $solver:ident = ($code:literal, $name:literal) in $module:ident,)*) => {
        $crate::choice::choices! {
            /// The approximate Riemann solver.
            pub enum Riemann: "RIEMANN_" = Hll {
                $($(#[doc = $about])* $solver = ($code, $name),)*
            }
        }

        impl Riemann {
            #[cfg_attr(vectors, inline(always))]
            pub(crate) fn properties(self) -> Properties {
                match self {
                    $(Self::$solver => $module::PROPERTIES,)*
                }
            }

            /// Runs `work` with this solver's formula as a type, so that its loop has no branch.
            pub(crate) fn with_formula<W: WithFormula>(self, work: W) -> W::Output {
                match self {
                    $(Self::$solver => work.run($module::Formula),)*
                }
            }
        }

        impl Flux for Riemann {
            #[cfg_attr(vectors, inline(always))]
            fn between<V: Real, const D: usize>(
                self,
                gas: &Gas,
                states: [State<V, D>; 2],
                energies: [V; 2],
                speeds: Speeds<V>,
            ) -> Conserved<V, D> {
                match self {
                    $(Self::$solver => $module::Formula.between(gas, states, energies, speeds),)*
                }
            }
        }
    };
}

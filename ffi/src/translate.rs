//! Between the header's plain integers and the core's types.

use core::ffi::c_int;
use core::mem::offset_of;
use core::ptr;

use aweno_core::{
    Backend, Boundary, Config, Flags, Layout, Lcd, Riemann, Shape, Stepper, Variables, Weights,
};

use crate::fault::{Field, Result, Value};
use crate::pointer::check_data;
use crate::types::*;

/// In the order of their numbers, as are the tables below.
pub(crate) const BACKENDS: [Backend; 5] =
    [Backend::Auto, Backend::Scalar, Backend::Neon, Backend::Avx2, Backend::Avx512];
const LCDS: [Lcd; 3] = [Lcd::ChRi, Lcd::ChCon, Lcd::CpCon];
const WEIGHTS: [Weights; 2] = [Weights::Js, Weights::Z];
const RIEMANN_SOLVERS: [Riemann; 3] = [Riemann::Hll, Riemann::Hllc, Riemann::Rusanov];
const STEPPERS: [Stepper; 3] = [Stepper::SspRk33, Stepper::SspRk22, Stepper::SspRk104];
const LAYOUTS: [Layout; 2] = [Layout::VariableFirst, Layout::VariableLast];

/// Where a caller's configuration may end. The fields that it lacks have zero as their default.
const CONFIG_SIZES: [usize; 6] = [
    offset_of!(aweno_config, weights),
    offset_of!(aweno_config, riemann),
    offset_of!(aweno_config, stepper),
    offset_of!(aweno_config, scalars),
    offset_of!(aweno_config, p_inf),
    size_of::<aweno_config>(),
];

const _: () = {
    assert!(AWENO_MAX_VARIABLES == aweno_core::MAX_VARIABLES);
    assert!(AWENO_ABSOLUTE_EPSILON == Flags::ABSOLUTE_EPSILON.bits());
    assert!(AWENO_TWO_RAREFACTION == Flags::TWO_RAREFACTION.bits());
    assert!(AWENO_NO_INTERPOLATION_LIMITER == Flags::NO_INTERPOLATION_LIMITER.bits());
    assert!(AWENO_NO_FLUX_LIMITER == Flags::NO_FLUX_LIMITER.bits());
    assert!(AWENO_RHS_ONLY == Flags::RHS_ONLY.bits());
};

impl Field {
    pub fn count(self, value: impl Into<i64>) -> Result<usize> {
        let value = value.into();
        usize::try_from(value).map_err(|_| match value {
            ..0 => self.refuse(Value::Signed(value), "must not be negative"),
            _ => self.too_large(value),
        })
    }

    pub fn counts(self, values: [i64; 3]) -> Result<[usize; 3]> {
        let count = |axis: usize| self.index(axis).count(values[axis]);
        Ok([count(0)?, count(1)?, count(2)?])
    }

    fn stride(self, value: i64) -> Result<isize> {
        isize::try_from(value).map_err(|_| self.too_large(value))
    }

    fn too_large(self, value: i64) -> crate::fault::Fault {
        self.status(AWENO_ERROR_TOO_LARGE).refuse(Value::Signed(value), "is too large to address")
    }

    pub fn choice<T: Copy>(self, value: i32, table: &[T]) -> Result<T> {
        let found = usize::try_from(value).ok().and_then(|index| table.get(index));
        let why = "is unknown to this library, whose values run from 0 to";
        found
            .copied()
            .ok_or_else(|| self.refuse_by(Value::Signed(value.into()), why, table.len() - 1))
    }

    fn reserved(self, value: i64) -> Result {
        let why =
            "must be 0: the struct was not initialised, or its header is newer than the library";
        (value == 0).then_some(()).ok_or_else(|| self.refuse(Value::Signed(value), why))
    }
}

pub fn layout(value: c_int) -> Result<Layout> {
    Field::argument("layout").choice(value, &LAYOUTS)
}

pub fn axis(value: c_int) -> Result<usize> {
    Field::argument("axis").count(value)
}

pub fn variables(name: &'static str, value: c_int, along: c_int) -> Result<Variables> {
    let axis = if value == AWENO_VARIABLES_TRANSFORM { axis(along)? } else { 0 };
    let table = [Variables::Conserved, Variables::Primitive, Variables::Transform { axis }];
    Field::argument(name).choice(value, &table)
}

impl aweno_config {
    pub(crate) fn defaults() -> Self {
        let core = Config::new([0], [0.0]);
        let state = [0.0; AWENO_MAX_VARIABLES];
        Self {
            size: size_of::<Self>() as u64,
            dims: 1,
            order: core.order as i32,
            cells: [0; 3],
            spacing: [0.0; 3],
            gamma: core.gamma,
            cfl: core.cfl,
            epsilon: core.epsilon,
            lcd: AWENO_LCD_CH_RI,
            flags: 0,
            backend: AWENO_BACKEND_AUTO,
            max_retries: core.max_retries as i32,
            max_steps: 0,
            gravity: [0.0; 3],
            boundary: [[aweno_boundary { kind: AWENO_BOUNDARY_OUTFLOW, reserved: 0, state }; 2]; 3],
            boundary_callback: None,
            source_callback: None,
            halo_callback: None,
            user: ptr::null_mut(),
            weights: AWENO_WEIGHTS_JS,
            riemann: AWENO_RIEMANN_HLL,
            stepper: AWENO_STEPPER_SSPRK33,
            scalars: 0,
            p_inf: 0.0,
        }
    }

    pub(crate) fn check_size(size: u64) -> Result<usize> {
        let field = Field::config("size");
        if size > size_of::<Self>() as u64 {
            let why = "the header or module is newer than the library, whose aweno_config has size";
            let field = field.status(AWENO_ERROR_VERSION);
            return Err(field.refuse_by(Value::Size(size), why, size_of::<Self>()));
        }
        let why =
            "is not the size of any aweno_config: call aweno_config_init(&config, sizeof config)";
        let known = CONFIG_SIZES.into_iter().find(|&known| known as u64 == size);
        known.ok_or_else(|| field.refuse(Value::Size(size), why))
    }

    /// Checks only what the core's types cannot hold. The core checks the rest.
    pub(crate) fn translate(&self) -> Result<Config> {
        let field = Field::config;
        let mut config = Config::new([1], [1.0]);
        config.dims = field("dims").count(self.dims)?;
        config.order = field("order").count(self.order)?;
        config.spacing = self.spacing;
        config.gamma = self.gamma;
        config.cfl = self.cfl;
        config.epsilon = self.epsilon;
        config.lcd = field("lcd").choice(self.lcd, &LCDS)?;
        config.flags = Flags::from_bits_retain(self.flags);
        config.backend = field("backend").choice(self.backend, &BACKENDS)?;
        config.max_retries = field("max_retries").count(self.max_retries)? as u32;
        field("max_steps").count(self.max_steps.min(0))?;
        config.max_steps = (self.max_steps > 0).then_some(self.max_steps as u64);
        config.gravity = self.gravity;
        config.weights = field("weights").choice(self.weights, &WEIGHTS)?;
        config.riemann = field("riemann").choice(self.riemann, &RIEMANN_SOLVERS)?;
        config.stepper = field("stepper").choice(self.stepper, &STEPPERS)?;
        config.scalars = field("scalars").count(self.scalars)?;
        config.p_inf = self.p_inf;
        for axis in 0..config.dims.min(3) {
            config.cells[axis] = field("cells").index(axis).count(self.cells[axis])?;
            for side in 0..2 {
                let field = field("boundary").index(axis).index(side);
                config.boundary[axis][side] = self.boundary[axis][side].translate(field)?;
            }
        }
        Ok(config)
    }

    /// The configuration of a solver, checked in full.
    pub(crate) fn checked(&self) -> Result<Config> {
        let config = self.translate()?;
        config.check()?;
        let wanted = config.boundary.as_flattened().contains(&Boundary::Callback);
        if wanted && self.boundary_callback.is_none() {
            let why = "a side of kind AWENO_BOUNDARY_CALLBACK needs it";
            return Err(Field::config("boundary_callback").refuse(Value::Word("NULL"), why));
        }
        Ok(config)
    }
}

impl aweno_boundary {
    fn translate(&self, field: Field) -> Result<Boundary> {
        field.leaf("reserved").reserved(self.reserved.into())?;
        let kinds: [fn(&[f64]) -> Boundary; 6] = [
            |_| Boundary::Outflow,
            |_| Boundary::Periodic,
            |_| Boundary::Wall,
            Boundary::inflow,
            |_| Boundary::Host,
            |_| Boundary::Callback,
        ];
        Ok(field.leaf("kind").choice(self.kind, &kinds)?(&self.state))
    }
}

impl aweno_array {
    pub(crate) fn new(data: *mut f64, length: usize, shape: &Shape) -> Self {
        Self {
            data,
            length,
            origin: shape.origin as i64,
            cells: shape.cells.map(|count| count as i64),
            variables: shape.variables as i64,
            ghosts: shape.ghosts.map(|widths| widths.map(|width| width as i64)),
            stride: shape.stride.map(|stride| stride as i64),
            variable_stride: shape.variable_stride as i64,
            reserved: [0; 4],
        }
    }

    /// Checks the pointer, and what a shape cannot hold. A view checks the rest.
    #[inline(never)]
    pub(crate) fn shape(&self, name: &'static str) -> Result<Shape> {
        let field = |member| Field::array(name, member);
        check_data(field("data"), self.data)?;
        for (index, &value) in self.reserved.iter().enumerate() {
            field("reserved").index(index).reserved(value)?;
        }
        let mut shape = Shape::default();
        shape.origin = field("origin").count(self.origin)?;
        shape.cells = field("cells").counts(self.cells)?;
        shape.variables = field("variables").count(self.variables)?;
        shape.variable_stride = field("variable_stride").stride(self.variable_stride)?;
        for axis in 0..3 {
            shape.stride[axis] = field("stride").index(axis).stride(self.stride[axis])?;
            for side in 0..2 {
                let field = field("ghosts").index(axis).index(side);
                shape.ghosts[axis][side] = field.count(self.ghosts[axis][side])?;
            }
        }
        Ok(shape)
    }
}

//! Between the header's plain integers and the core's types.

use core::ffi::c_int;
use core::mem::offset_of;
use core::ptr;

use aweno_core::internal::{
    BoundaryKind, Quantity, VariablesKind, boundary_of_kind, variables_of_kind,
};
use aweno_core::{
    Boundary, Choice, Config, Error, ErrorKind, Flags, Layout, Points, Preset, Result, Shape,
    Variables,
};

use crate::field::Field;
use crate::types::*;

/// Where a caller's configuration may end. The fields that it lacks have zero as their default.
const CONFIG_SIZES: [usize; 9] = [
    offset_of!(aweno_config, weights),
    offset_of!(aweno_config, riemann),
    offset_of!(aweno_config, stepper),
    offset_of!(aweno_config, scalars),
    offset_of!(aweno_config, p_inf),
    offset_of!(aweno_config, max_dt),
    offset_of!(aweno_config, grid),
    offset_of!(aweno_config, origin) + size_of::<[f64; 3]>(),
    size_of::<aweno_config>(),
];

const _: () = assert!(AWENO_MAX_VARIABLES == aweno_core::MAX_VARIABLES);
const _: () = assert!(AWENO_MAX_MINIMA == aweno_core::MAX_MINIMA);

pub fn layout(value: c_int) -> Result<Layout> {
    Field::argument("layout").choice(value)
}

pub fn points(value: c_int) -> Result<Points> {
    Field::argument("points").choice(value)
}

pub fn axis(value: c_int) -> Result<usize> {
    Field::argument("axis").count(value)
}

pub fn variables(name: &'static str, value: c_int, along: c_int) -> Result<Variables> {
    let kind = Field::argument(name).choice(value)?;
    Ok(variables_of_kind(kind, if kind == VariablesKind::Transform { axis(along)? } else { 0 }))
}

impl aweno_config {
    pub(crate) fn with_preset(self, preset: Preset) -> Result<Self> {
        let why = "is too small for the fields that a preset sets";
        let error = Error::new(ErrorKind::Version, "config.size", self.size, why);
        let mut core = Config::new([0], [0.0]);
        core.flags = Flags::from_bits_retain(self.flags);
        core.gas_callback = self.gas_callback.is_some();
        core.apply_preset(preset);
        (self.size as usize >= offset_of!(Self, scalars))
            .then_some(Self {
                order: core.order as i32,
                cfl: core.cfl,
                epsilon: core.epsilon,
                lcd: core.lcd.code(),
                flags: core.flags.bits(),
                weights: core.weights.code(),
                riemann: core.riemann.code(),
                stepper: core.stepper.code(),
                ..self
            })
            .ok_or(error)
    }

    pub(crate) fn defaults() -> Self {
        let core = Config::new([0], [0.0]);
        let (kind, state) = (BoundaryKind::default().code(), [0.0; AWENO_MAX_VARIABLES]);
        Self {
            size: size_of::<Self>() as u64,
            dims: 1,
            order: core.order as i32,
            cells: [0; 3],
            spacing: [0.0; 3],
            gamma: core.gamma,
            cfl: core.cfl,
            epsilon: core.epsilon,
            lcd: core.lcd.code(),
            flags: 0,
            backend: core.backend.code(),
            max_retries: core.max_retries as i32,
            max_steps: 0,
            gravity: [0.0; 3],
            boundary: [[aweno_boundary { kind, reserved: 0, state }; 2]; 3],
            boundary_callback: None,
            source_callback: None,
            halo_callback: None,
            user: ptr::null_mut(),
            weights: core.weights.code(),
            riemann: core.riemann.code(),
            stepper: core.stepper.code(),
            scalars: 0,
            p_inf: 0.0,
            max_dt: 0.0,
            minimum_callback: None,
            reserved: ptr::null_mut(),
            grid: core.grid.code(),
            symmetry: core.symmetry.code(),
            radial_axis: 0,
            momenta: 0,
            origin: [0.0; 3],
            gas_callback: None,
            gas_inverse_callback: None,
            gas_constant: 0.0,
            precision: 0,
            reserved_int: 0,
        }
    }

    pub(crate) fn check_size(size: u64) -> Result<usize> {
        let field = Field::config("size");
        if size > size_of::<Self>() as u64 {
            let why = "the header or module is newer than the library, whose aweno_config has size";
            let field = field.kind(ErrorKind::Version);
            return Err(field.refuse(size, why).bound(size_of::<Self>()));
        }
        let why =
            "is not the size of any aweno_config: call aweno_config_init(&config, sizeof config)";
        let known = CONFIG_SIZES.into_iter().find(|&known| known as u64 == size);
        known.ok_or_else(|| field.refuse(size, why))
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
        config.lcd = field("lcd").choice(self.lcd)?;
        config.flags = Flags::from_bits_retain(self.flags);
        config.backend = field("backend").choice(self.backend)?;
        config.max_retries = field("max_retries").count(self.max_retries)? as u32;
        field("max_steps").count(self.max_steps.min(0))?;
        config.max_steps = (self.max_steps > 0).then_some(self.max_steps as u64);
        config.gravity = self.gravity;
        config.weights = field("weights").choice(self.weights)?;
        config.riemann = field("riemann").choice(self.riemann)?;
        config.stepper = field("stepper").choice(self.stepper)?;
        config.scalars = field("scalars").count(self.scalars)?;
        config.p_inf = self.p_inf;
        config.gas_constant = self.gas_constant;
        config.precision = field("precision").choice(self.precision)?;
        field("reserved_int").reserved(self.reserved_int.into())?;
        config.max_dt = (self.max_dt != 0.0).then_some(self.max_dt);
        if !self.reserved.is_null() {
            return Err(field("reserved").refuse(self.reserved.addr(), "must be NULL"));
        }
        config.grid = field("grid").choice(self.grid)?;
        config.symmetry = field("symmetry").choice(self.symmetry)?;
        config.radial_axis = field("radial_axis").count(self.radial_axis)?;
        config.momenta = field("momenta").count(self.momenta)?;
        config.origin = self.origin;
        config.gas_callback = self.gas_callback.is_some();
        if self.gas_inverse_callback.is_some() && !config.gas_callback {
            return Err(field("gas_callback").refuse("NULL", "gas_inverse_callback needs it"));
        }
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
            return Err(Field::config("boundary_callback").refuse("NULL", why));
        }
        let has_inlet =
            config.boundary.as_flattened().iter().any(|it| matches!(it, Boundary::Inlet(_)));
        if has_inlet && config.gas_callback && self.gas_inverse_callback.is_none() {
            let why = "with a gas_callback, a side of kind AWENO_BOUNDARY_INLET needs it";
            return Err(Field::config("gas_inverse_callback").refuse("NULL", why));
        }
        Ok(config)
    }
}

impl aweno_boundary {
    fn translate(&self, field: Field) -> Result<Boundary> {
        field.leaf(Quantity::Reserved).reserved(self.reserved.into())?;
        Ok(boundary_of_kind(field.leaf(Quantity::Kind).choice(self.kind)?, &self.state))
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

    /// One that was joined from parts, and so has no buffer or strides.
    pub(crate) fn joined(shape: &Shape) -> Self {
        Self {
            origin: 0,
            stride: [0; 3],
            variable_stride: 0,
            ..Self::new(ptr::null_mut(), 0, shape)
        }
    }

    /// Checks what a shape cannot hold. A view checks the rest.
    #[inline(never)]
    pub(crate) fn shape(&self, name: &'static str) -> Result<Shape> {
        let field = |member| Field::array(name, member);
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

//! Descriptions of arrays of floats, of primitive variables, or of separate parts.

use core::ffi::{c_char, c_int, c_void};

use aweno_core::internal::Sites;
use aweno_core::{Config, ErrorKind, Layout, Places, Result, Shape, View};

use crate::field::Field;
use crate::form::{Form, Placing, view_of_kind};
use crate::message::explained;
use crate::pointer::{Place, check_values, read_config};
use crate::translate;
use crate::types::*;

/// Describes a packed array of any form, in a buffer of `length` values. Its values may be floats or
/// primitive variables, and may lie in another order or among others.
///
/// Every call takes such an array, and converts it as it goes. du/dt and fluxes are always those of
/// the conserved variables, so their arrays cannot be primitive. Strips are conserved doubles too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_init_form(
    array: *mut aweno_array,
    config: *const aweno_config,
    form: *const aweno_form,
    data: *mut c_void,
    length: usize,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers, and the view is dropped unread.
    unsafe {
        explained(text, size, || {
            let (shape, form) = Place::new("form", form)?.get().translate(&read_config(config)?)?;
            check_values(
                Field::argument("data").kind(ErrorKind::BadArray),
                data.cast(),
                form.kind,
            )?;
            view_of_kind(data.cast(), form.kind, length, shape)?;
            Place::new("array", array)?.set(form.mark(aweno_array::new(
                data.cast(),
                length,
                &shape,
            )));
            Ok(())
        })
    }
}

/// Describes `count` packed arrays as one. `fields` has a pointer for each variable, to a buffer of
/// `length` values. The form's `layout` does not matter, and its `stored` must be 0.
///
/// The result keeps the address of `places`, but not of `fields`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_init_separate(
    array: *mut aweno_array,
    places: *mut aweno_places,
    config: *const aweno_config,
    form: *const aweno_form,
    fields: *const *mut c_void,
    count: c_int,
    length: usize,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers. A null `fields` is refused at 0, before any offset.
    unsafe {
        explained(text, size, || {
            let given = Place::new("form", form)?.get();
            if given.stored != 0 {
                return Err(
                    Field::argument("stored").refuse(given.stored, "must be 0 for separate arrays")
                );
            }
            let (whole, form) = given.translate(&read_config(config)?)?;
            if usize::try_from(count) != Ok(whole.variables) {
                let why = "there is an array for each variable, so it must be";
                return Err(Field::argument("count").refuse(count, why).bound(whole.variables));
            }
            let shape = whole.repacked(Layout::VariableLast, 1)?;
            join(array, places, whole.variables, &|n| {
                let data = Place::new("fields", fields.wrapping_add(n))?.get().cast::<u8>();
                check_values(
                    Field::argument("fields").kind(ErrorKind::BadArray).index(n),
                    data,
                    form.kind,
                )?;
                Ok(view_of_kind(data, form.kind, length, shape)?.holding(form.contents))
            })
        })
    }
}

/// Describes `count` arrays as one, whose variables are those of each part in turn. The parts have
/// the same cells, kind of real and contents, and share no value. Each has its own strides and ghost
/// cells, and the result has the ghost cells that all have.
///
/// The result keeps the address of `places`, but not of `parts`. Its `data` is NULL, and its `length`,
/// `origin` and strides are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_array_join(
    array: *mut aweno_array,
    places: *mut aweno_places,
    parts: *const aweno_array,
    count: c_int,
    text: *mut c_char,
    size: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers. A null `parts` is refused at 0, before any offset.
    unsafe {
        explained(text, size, || {
            let field = Field::argument("count");
            if !(1..=AWENO_MAX_VARIABLES as c_int).contains(&count) {
                return Err(field.refuse(count, "must be from 1 to").bound(AWENO_MAX_VARIABLES));
            }
            join(array, places, field.count(count)?, &|n| {
                let part = Place::new("parts", parts.wrapping_add(n))?.get();
                let form = Form::of("a part", &part)?;
                if form.is_joined() {
                    let field = Field::argument("parts").kind(ErrorKind::BadArray).index(n);
                    return Err(field.refuse("joined", "give its own parts instead"));
                }
                form.view_buffer("a part", &part)
            })
        })
    }
}

/// Joins `count` parts, which are not read. It writes nothing unless it succeeds.
///
/// # Safety
///
/// `array` and `places` are null or writable.
unsafe fn join<'a>(
    array: *mut aweno_array,
    places: *mut aweno_places,
    count: usize,
    part: &dyn Fn(usize) -> Result<View<'a>>,
) -> Result<()> {
    // SAFETY: the caller vouches for both, and an `aweno_places` has room for a `Places`.
    let (array, kept) =
        unsafe { (Place::new("array", array)?, Place::new("places", places.cast::<Places>())?) };
    (0..count).try_for_each(|n| part(n).map(drop))?;
    let mut table = Places::default();
    let joined = View::join(&mut table, (0..count).filter_map(|n| part(n).ok()))?;
    let (shape, kind, contents) = (*joined.shape(), joined.real_kind(), joined.contents());
    let placing =
        Placing::Joined { address: places.expose_provenance(), checksum: table.checksum() };
    kept.set(table);
    array.set(Form { kind, contents, placing }.mark(aweno_array::joined(&shape)));
    Ok(())
}

impl aweno_form {
    fn translate(&self, config: &Config) -> Result<(Shape, Form)> {
        let field = Field::argument;
        for (n, &value) in self.reserved.iter().enumerate() {
            field("form.reserved").index(n).reserved(value.into())?;
        }
        let (layout, ghosts) =
            (translate::layout(self.layout)?, field("ghosts").count(self.ghosts)?);
        let mut shape = match field("sites").choice(self.sites)? {
            Sites::Faces => {
                let mut faces = Shape::faces(config, translate::axis(self.axis)?, layout)?;
                faces.ghosts[..config.dims].fill([ghosts; 2]);
                faces
            }
            Sites::Line => {
                let (axis, count) =
                    (translate::axis(self.axis)?, field("count").count(self.count)?);
                Shape::line(config, axis, count, layout, ghosts)?
            }
            Sites::Points => {
                Shape::points(config, layout, translate::points(self.points)?, ghosts)?
            }
            _ => Shape::new(config, layout, ghosts)?,
        };
        let variables = match field("variables").count(self.variables)? {
            0 => shape.variables,
            some if some <= shape.variables => some,
            more => {
                return Err(field("variables")
                    .refuse(more, "must be at most")
                    .bound(shape.variables));
            }
        };
        let stored = field("stored").count(self.stored)?;
        shape = shape.repacked(layout, if stored > 0 { stored } else { variables })?;
        if stored > 0 {
            let mut positions = [0; AWENO_MAX_VARIABLES];
            for (n, position) in positions[..variables].iter_mut().enumerate() {
                *position = field("positions")
                    .kind(ErrorKind::BadArray)
                    .index(n)
                    .count(self.positions[n])?;
            }
            shape = shape.select(&positions[..variables])?;
        } else if self.positions != [0; AWENO_MAX_VARIABLES] {
            return Err(
                field("stored").refuse(stored, "with positions, it must be the values in a cell")
            );
        }
        let (kind, contents) =
            (field("real_kind").choice(self.real_kind)?, field("contents").choice(self.contents)?);
        Ok((shape, Form { kind, contents, placing: Placing::of(&shape)? }))
    }
}

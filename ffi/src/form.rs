//! What the first three `reserved` slots of an `aweno_array` say of its form. All are zero for
//! conserved doubles with one set of strides.

use core::mem::MaybeUninit;

use aweno_core::{Choice, Contents, ErrorKind, Places, RealKind, Result, Shape, View};

use crate::field::Field;
use crate::pointer::check_values;
use crate::types::*;

/// cbindgen:ignore
const MARK: [u8; 5] = *b"aweno";

/// The positions that two slots hold. Any later variables follow the last of them.
/// cbindgen:ignore
const LISTED: usize = 16;

const _: () = assert!(size_of::<Places>() <= size_of::<aweno_places>());

/// Room for a call's copy of the host's `aweno_places`, which a callback cannot change.
pub type Room = MaybeUninit<Places>;

#[derive(Clone, Copy)]
pub struct Form {
    pub kind: RealKind,
    pub contents: Contents,
    pub placing: Placing,
}

/// How to find each variable.
#[derive(Clone, Copy)]
pub enum Placing {
    InOrder,
    Selected([u8; LISTED]),
    /// The checksum shows if the host has let its `aweno_places` go, or used it for another array.
    Joined {
        address: usize,
        checksum: u64,
    },
}

impl Placing {
    /// That of a shape's variables.
    pub fn of(shape: &Shape) -> Result<Self> {
        let mut variables = 0..shape.variables;
        if variables.clone().all(|n| shape.position(n) == n) {
            return Ok(Self::InOrder);
        }
        let why =
            "must follow the one before; use aweno_array_join for any other order of more than";
        match variables.find(|&n| n >= LISTED && shape.position(n) != shape.position(n - 1) + 1) {
            Some(n) => {
                let field = Field::argument("positions").kind(ErrorKind::BadArray).index(n);
                Err(field.refuse(shape.position(n), why).bound(LISTED))
            }
            None => Ok(Self::Selected(core::array::from_fn(|n| shape.position(n) as u8))),
        }
    }
}

impl Form {
    const PLAIN: Self =
        Self { kind: RealKind::Double, contents: Contents::Conserved, placing: Placing::InOrder };

    /// The array, with this form.
    pub fn mark(self, array: aweno_array) -> aweno_array {
        let (placing, [second, third]) = match self.placing {
            Placing::InOrder => (0, [0; 2]),
            Placing::Selected(positions) => {
                let all = u128::from_le_bytes(positions);
                (1, [all as i64, (all >> 64) as i64])
            }
            Placing::Joined { address, checksum } => (2, [address as i64, checksum as i64]),
        };
        let [a, b, c, d, e] = MARK;
        let codes @ [kind, contents, _] =
            [self.kind.code() as u8, self.contents.code() as u8, placing];
        let first = i64::from_le_bytes([a, b, c, d, e, kind, contents, placing]);
        aweno_array {
            reserved: [if codes == [0; 3] { 0 } else { first }, second, third, 0],
            ..array
        }
    }

    /// An array's form. It refuses slots that [`mark`](Self::mark) could not have written.
    pub fn of(name: &'static str, array: &aweno_array) -> Result<Self> {
        let form = Self::decode(array.reserved).filter(|_| cfg!(feature = "array-forms"));
        let mut unused = array.reserved.iter().enumerate().skip(match form {
            Some(Self { placing: Placing::InOrder, .. }) => 1,
            Some(_) => 3,
            None => 0,
        });
        unused
            .try_for_each(|(n, &value)| Field::array(name, "reserved").index(n).reserved(value))?;
        Ok(form.unwrap_or(Self::PLAIN))
    }

    fn decode([first, second, third, _]: [i64; 4]) -> Option<Self> {
        let [mark @ .., kind, contents, placing] = first.to_le_bytes();
        let placing = match placing {
            _ if mark != MARK => return None,
            0 => Placing::InOrder,
            1 => Placing::Selected(
                (u128::from(third as u64) << 64 | u128::from(second as u64)).to_le_bytes(),
            ),
            2 => Placing::Joined { address: second as usize, checksum: third as u64 },
            _ => return None,
        };
        let (kind, contents) =
            (RealKind::from_code(kind.into())?, Contents::from_code(contents.into())?);
        Some(Self { kind, contents, placing })
    }

    pub fn is_joined(self) -> bool {
        matches!(self.placing, Placing::Joined { .. })
    }

    /// Views an array of this form.
    ///
    /// # Safety
    ///
    /// For `'a`, the values that it describes are readable, and so is any `aweno_places` that it names.
    pub unsafe fn view<'a>(
        self,
        name: &'static str,
        array: &aweno_array,
        room: &'a mut Room,
    ) -> Result<View<'a>> {
        // SAFETY: the contracts are the same.
        unsafe {
            match self.placing {
                Placing::Joined { address, checksum } if cfg!(feature = "array-forms") => {
                    let places = copy_places(name, array, address, checksum, room)?;
                    View::of_places(places, self.kind, &array.shape(name)?)
                        .map(|view| view.holding(self.contents))
                        .map_err(|error| error.within(name))
                }
                _ => self.view_buffer(name, array),
            }
        }
    }

    /// Views an array of this form, which is not joined.
    ///
    /// # Safety
    ///
    /// For `'a`, the values that it describes are readable.
    pub unsafe fn view_buffer<'a>(
        self,
        name: &'static str,
        array: &aweno_array,
    ) -> Result<View<'a>> {
        check_values(Field::array(name, "data"), array.data.cast(), self.kind)?;
        let shape = self.select(array.shape(name)?);
        // SAFETY: the caller vouches for the values, and the pointer was just checked.
        let view = shape.and_then(|shape| unsafe {
            view_of_kind(array.data.cast(), self.kind, array.length, shape)
        });
        view.map(|view| view.holding(self.contents)).map_err(|error| error.within(name))
    }

    fn select(self, mut shape: Shape) -> Result<Shape> {
        match self.placing {
            // A view refuses any more variables.
            Placing::Selected(listed)
                if cfg!(feature = "array-forms") && shape.variables <= AWENO_MAX_VARIABLES =>
            {
                let positions: [usize; AWENO_MAX_VARIABLES] = core::array::from_fn(|n| {
                    usize::from(listed[n.min(LISTED - 1)]) + n.saturating_sub(LISTED - 1)
                });
                let variables = core::mem::replace(&mut shape.variables, usize::MAX);
                shape.select(&positions[..variables])
            }
            _ => Ok(shape),
        }
    }
}

/// # Safety
///
/// As for [`View::from_raw_parts`], with values of this kind.
pub unsafe fn view_of_kind<'a>(
    data: *const u8,
    kind: RealKind,
    length: usize,
    shape: Shape,
) -> Result<View<'a>> {
    // SAFETY: the contracts are the same.
    unsafe {
        match kind {
            RealKind::Float => View::from_raw_floats(data.cast(), length, shape),
            _ => View::from_raw_parts(data.cast(), length, shape),
        }
    }
}

/// # Safety
///
/// `address` is that of a readable `aweno_places`.
unsafe fn copy_places<'a>(
    name: &'static str,
    array: &aweno_array,
    address: usize,
    checksum: u64,
    room: &'a mut Room,
) -> Result<&'a Places> {
    let refuse = |value, why| Field::argument(name).kind(ErrorKind::BadArray).refuse(value, why);
    let aweno_array { data, length, origin, stride, variable_stride, .. } = *array;
    if !data.is_null() || (length, origin, stride, variable_stride) != (0, 0, [0; 3], 0) {
        let why = "its data, length, origin and strides must stay zero: change its parts, and join them again";
        return Err(refuse("joined", why));
    }
    let source = core::ptr::with_exposed_provenance::<Places>(address);
    // SAFETY: the caller vouches for the address, and any bits make a `Places`.
    let places = (address != 0).then(|| &*room.write(unsafe { source.read_unaligned() }));
    let why =
        "its aweno_places has changed since: keep one for each array, for as long as that is used";
    places.filter(|places| places.checksum() == checksum).ok_or_else(|| refuse("joined", why))
}

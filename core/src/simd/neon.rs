//! NEON, which every 64-bit Arm processor has.

use core::arch::aarch64::*;

vector! {
    Neon(float64x2_t; 2 x f64), NeonMask(uint64x2_t), Double beside Self, "neon", |a, b, c| {
        splat: vdupq_n_f64(a),
        load: vld1q_f64(a),
        store: vst1q_f64(b, a),
        load_floats: vcvt_f64_f32(vld1_f32(a)),
        store_floats: vst1_f32(b, vcvt_f32_f64(a)),
        add: vaddq_f64(a, b),
        sub: vsubq_f64(a, b),
        mul: vmulq_f64(a, b),
        div: vdivq_f64(a, b),
        neg: vnegq_f64(a),
        fma: vfmaq_f64(c, a, b),
        sqrt: vsqrtq_f64(a),
        // Not `fmin` and `fmax`, which treat signed zeros and NaN differently from x86.
        min: vbslq_f64(vcltq_f64(a, b), a, b),
        max: vbslq_f64(vcgtq_f64(a, b), a, b),
        below: vcltq_f64(a, b),
        select: vbslq_f64(a, b, c),
        bits_add: vreinterpretq_f64_u64(vaddq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b))),
        bits_sub: vreinterpretq_f64_u64(vsubq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b))),
        bits_and: vreinterpretq_f64_u64(vandq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b))),
        bits_left: vreinterpretq_f64_u64(vshlq_u64(vreinterpretq_u64_f64(a), vdupq_n_s64(b.into()))),
        bits_right: vreinterpretq_f64_u64(vshlq_u64(vreinterpretq_u64_f64(a), vdupq_n_s64(-i64::from(b)))),
        or: vorrq_u64(a, b),
        and: vandq_u64(a, b),
        not: veorq_u64(a, vdupq_n_u64(u64::MAX)),
        lanes: (vgetq_lane_u64::<0>(a) & 1 | vgetq_lane_u64::<1>(a) & 2) as u32,
    }
}

#[cfg(feature = "single")]
vector! {
    NeonSingle(float32x4_t; 4 x f32), NeonSingleMask(uint32x4_t), Single beside Neon, "neon", |a, b, c| {
        splat: vdupq_n_f32(a as f32),
        load: vcvt_high_f32_f64(vcvt_f32_f64(vld1q_f64(a)), vld1q_f64(a.add(2))),
        store: {
            vst1q_f64(b, vcvt_f64_f32(vget_low_f32(a)));
            vst1q_f64(b.add(2), vcvt_high_f64_f32(a));
        },
        load_floats: vld1q_f32(a),
        store_floats: vst1q_f32(b, a),
        add: vaddq_f32(a, b),
        sub: vsubq_f32(a, b),
        mul: vmulq_f32(a, b),
        div: vdivq_f32(a, b),
        neg: vnegq_f32(a),
        fma: vfmaq_f32(c, a, b),
        sqrt: vsqrtq_f32(a),
        // Not `fmin` and `fmax`, which treat signed zeros and NaN differently from x86.
        min: vbslq_f32(vcltq_f32(a, b), a, b),
        max: vbslq_f32(vcgtq_f32(a, b), a, b),
        below: vcltq_f32(a, b),
        select: vbslq_f32(a, b, c),
        bits_add: vreinterpretq_f32_u32(vaddq_u32(vreinterpretq_u32_f32(a), vreinterpretq_u32_f32(b))),
        bits_sub: vreinterpretq_f32_u32(vsubq_u32(vreinterpretq_u32_f32(a), vreinterpretq_u32_f32(b))),
        bits_and: vreinterpretq_f32_u32(vandq_u32(vreinterpretq_u32_f32(a), vreinterpretq_u32_f32(b))),
        bits_left: vreinterpretq_f32_u32(vshlq_u32(vreinterpretq_u32_f32(a), vdupq_n_s32(b.into()))),
        bits_right: vreinterpretq_f32_u32(vshlq_u32(vreinterpretq_u32_f32(a), vdupq_n_s32(-i32::from(b)))),
        or: vorrq_u32(a, b),
        and: vandq_u32(a, b),
        not: veorq_u32(a, vdupq_n_u32(u32::MAX)),
        lanes: vaddvq_u32(vandq_u32(a, vld1q_u32([1, 2, 4, 8].as_ptr()))),
    }
}

//! NEON, which every 64-bit Arm processor has.

use core::arch::aarch64::*;

vector! {
    Neon(float64x2_t; 2), NeonMask(uint64x2_t), "neon", |a, b, c| {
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

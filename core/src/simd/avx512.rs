//! AVX-512: its F and DQ parts, which Skylake-X and everything since has.

use core::arch::x86_64::*;

cpufeatures::new!(detected, "avx", "avx2", "fma", "avx512f", "avx512dq");

/// Whether both the processor and the operating system support it.
pub(super) fn is_available() -> bool {
    detected::get()
}

/// See [`Real::settled`](super::Real::settled).
#[target_feature(enable = "avx512f")]
#[inline]
fn settled(mut vector: __m512d) -> __m512d {
    // SAFETY: the assembly is empty.
    unsafe {
        core::arch::asm!("/* {} */", inout(zmm_reg) vector, options(pure, nomem, nostack, preserves_flags));
    }
    vector
}

vector! {
    Avx512(__m512d; 8), Avx512Mask(__mmask8), "avx512f,avx512dq", |a, b, c| {
        splat: _mm512_set1_pd(a),
        load: _mm512_loadu_pd(a),
        store: _mm512_storeu_pd(b, a),
        load_floats: _mm512_cvtps_pd(_mm256_loadu_ps(a)),
        store_floats: _mm256_storeu_ps(b, _mm512_cvtpd_ps(a)),
        add: _mm512_add_pd(a, b),
        sub: _mm512_sub_pd(a, b),
        mul: _mm512_mul_pd(a, b),
        div: _mm512_div_pd(a, b),
        neg: _mm512_xor_pd(a, _mm512_set1_pd(-0.0)),
        fma: _mm512_fmadd_pd(a, b, c),
        sqrt: _mm512_sqrt_pd(a),
        min: _mm512_min_pd(a, b),
        max: _mm512_max_pd(a, b),
        below: _mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b),
        select: _mm512_mask_blend_pd(a, c, b),
        bits_add: _mm512_castsi512_pd(_mm512_add_epi64(_mm512_castpd_si512(a), _mm512_castpd_si512(b))),
        bits_sub: _mm512_castsi512_pd(_mm512_sub_epi64(_mm512_castpd_si512(a), _mm512_castpd_si512(b))),
        bits_and: _mm512_and_pd(a, b),
        bits_left: _mm512_castsi512_pd(_mm512_sll_epi64(_mm512_castpd_si512(a), _mm_cvtsi32_si128(b.into()))),
        bits_right: _mm512_castsi512_pd(_mm512_srl_epi64(_mm512_castpd_si512(a), _mm_cvtsi32_si128(b.into()))),
        or: a | b,
        and: a & b,
        not: !a,
        lanes: a.into(),
        settled: settled(a),
    }
}

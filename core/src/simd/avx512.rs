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
    Avx512(__m512d; 8 x f64), Avx512Mask(__mmask8), Double beside Self, "avx512f,avx512dq", |a, b, c| {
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

#[cfg(feature = "single")]
vector! {
    Avx512Single(__m512; 16 x f32), Avx512SingleMask(__mmask16),
    Single beside Avx512, "avx512f,avx512dq", |a, b, c| {
        splat: _mm512_set1_ps(a as f32),
        load: {
            let low = _mm512_castps256_ps512(_mm512_cvtpd_ps(_mm512_loadu_pd(a)));
            _mm512_insertf32x8::<1>(low, _mm512_cvtpd_ps(_mm512_loadu_pd(a.add(8))))
        },
        store: {
            _mm512_storeu_pd(b, _mm512_cvtps_pd(_mm512_castps512_ps256(a)));
            _mm512_storeu_pd(b.add(8), _mm512_cvtps_pd(_mm512_extractf32x8_ps::<1>(a)));
        },
        load_floats: _mm512_loadu_ps(a),
        store_floats: _mm512_storeu_ps(b, a),
        add: _mm512_add_ps(a, b),
        sub: _mm512_sub_ps(a, b),
        mul: _mm512_mul_ps(a, b),
        div: _mm512_div_ps(a, b),
        neg: _mm512_xor_ps(a, _mm512_set1_ps(-0.0)),
        fma: _mm512_fmadd_ps(a, b, c),
        sqrt: _mm512_sqrt_ps(a),
        min: _mm512_min_ps(a, b),
        max: _mm512_max_ps(a, b),
        below: _mm512_cmp_ps_mask::<_CMP_LT_OQ>(a, b),
        select: _mm512_mask_blend_ps(a, c, b),
        bits_add: _mm512_castsi512_ps(_mm512_add_epi32(_mm512_castps_si512(a), _mm512_castps_si512(b))),
        bits_sub: _mm512_castsi512_ps(_mm512_sub_epi32(_mm512_castps_si512(a), _mm512_castps_si512(b))),
        bits_and: _mm512_and_ps(a, b),
        bits_left: _mm512_castsi512_ps(_mm512_sll_epi32(_mm512_castps_si512(a), _mm_cvtsi32_si128(b.into()))),
        bits_right: _mm512_castsi512_ps(_mm512_srl_epi32(_mm512_castps_si512(a), _mm_cvtsi32_si128(b.into()))),
        or: a | b,
        and: a & b,
        not: !a,
        lanes: a.into(),
        settled: _mm512_castpd_ps(settled(_mm512_castps_pd(a))),
    }
}

//! AVX2 with FMA.

use core::arch::x86_64::*;

cpufeatures::new!(detected, "avx", "avx2", "fma");

/// Whether both the processor and the operating system support it.
pub(super) fn is_available() -> bool {
    detected::get()
}

vector! {
    Avx2(__m256d; 4 x f64), Avx2Mask(__m256d), Double beside Self, "avx2,fma", |a, b, c| {
        splat: _mm256_set1_pd(a),
        load: _mm256_loadu_pd(a),
        store: _mm256_storeu_pd(b, a),
        load_floats: _mm256_cvtps_pd(_mm_loadu_ps(a)),
        store_floats: _mm_storeu_ps(b, _mm256_cvtpd_ps(a)),
        add: _mm256_add_pd(a, b),
        sub: _mm256_sub_pd(a, b),
        mul: _mm256_mul_pd(a, b),
        div: _mm256_div_pd(a, b),
        neg: _mm256_xor_pd(a, _mm256_set1_pd(-0.0)),
        fma: _mm256_fmadd_pd(a, b, c),
        sqrt: _mm256_sqrt_pd(a),
        min: _mm256_min_pd(a, b),
        max: _mm256_max_pd(a, b),
        below: _mm256_cmp_pd::<_CMP_LT_OQ>(a, b),
        select: _mm256_blendv_pd(c, b, a),
        bits_add: _mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b))),
        bits_sub: _mm256_castsi256_pd(_mm256_sub_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b))),
        bits_and: _mm256_and_pd(a, b),
        bits_left: _mm256_castsi256_pd(_mm256_sll_epi64(_mm256_castpd_si256(a), _mm_cvtsi32_si128(b.into()))),
        bits_right: _mm256_castsi256_pd(_mm256_srl_epi64(_mm256_castpd_si256(a), _mm_cvtsi32_si128(b.into()))),
        or: _mm256_or_pd(a, b),
        and: _mm256_and_pd(a, b),
        not: _mm256_xor_pd(a, _mm256_castsi256_pd(_mm256_set1_epi64x(-1))),
        lanes: _mm256_movemask_pd(a) as u32,
    }
}

#[cfg(feature = "single")]
vector! {
    Avx2Single(__m256; 8 x f32), Avx2SingleMask(__m256), Single beside Avx2, "avx2,fma", |a, b, c| {
        splat: _mm256_set1_ps(a as f32),
        load: _mm256_set_m128(_mm256_cvtpd_ps(_mm256_loadu_pd(a.add(4))), _mm256_cvtpd_ps(_mm256_loadu_pd(a))),
        store: {
            _mm256_storeu_pd(b, _mm256_cvtps_pd(_mm256_castps256_ps128(a)));
            _mm256_storeu_pd(b.add(4), _mm256_cvtps_pd(_mm256_extractf128_ps::<1>(a)));
        },
        load_floats: _mm256_loadu_ps(a),
        store_floats: _mm256_storeu_ps(b, a),
        add: _mm256_add_ps(a, b),
        sub: _mm256_sub_ps(a, b),
        mul: _mm256_mul_ps(a, b),
        div: _mm256_div_ps(a, b),
        neg: _mm256_xor_ps(a, _mm256_set1_ps(-0.0)),
        fma: _mm256_fmadd_ps(a, b, c),
        sqrt: _mm256_sqrt_ps(a),
        min: _mm256_min_ps(a, b),
        max: _mm256_max_ps(a, b),
        below: _mm256_cmp_ps::<_CMP_LT_OQ>(a, b),
        select: _mm256_blendv_ps(c, b, a),
        bits_add: _mm256_castsi256_ps(_mm256_add_epi32(_mm256_castps_si256(a), _mm256_castps_si256(b))),
        bits_sub: _mm256_castsi256_ps(_mm256_sub_epi32(_mm256_castps_si256(a), _mm256_castps_si256(b))),
        bits_and: _mm256_and_ps(a, b),
        bits_left: _mm256_castsi256_ps(_mm256_sll_epi32(_mm256_castps_si256(a), _mm_cvtsi32_si128(b.into()))),
        bits_right: _mm256_castsi256_ps(_mm256_srl_epi32(_mm256_castps_si256(a), _mm_cvtsi32_si128(b.into()))),
        or: _mm256_or_ps(a, b),
        and: _mm256_and_ps(a, b),
        not: _mm256_xor_ps(a, _mm256_castsi256_ps(_mm256_set1_epi32(-1))),
        lanes: _mm256_movemask_ps(a) as u32,
    }
}

//! AVX2 with FMA.

use core::arch::x86_64::*;

cpufeatures::new!(detected, "avx", "avx2", "fma");

/// Whether both the processor and the operating system support it.
pub(super) fn is_available() -> bool {
    detected::get()
}

vector! {
    Avx2(__m256d; 4), Avx2Mask(__m256d), "avx2,fma", |a, b, c| {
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

/* Peaks, transients, statistics and lock-on, on signals whose answers are known. */
#include <string.h>

#include <cylflow/signal.h>

#include "scratch.h"

#define TAU (2 * CYL_PI)

static const struct cyl_scope automatic = { 1, NAN, NAN };

/* mean + drift t + the sum of amplitude cos(2 pi frequency t + phase) + noise. */
struct wave {
	double mean, drift, noise, jitter;
	struct {
		double amplitude, frequency, phase;
	} tones[3];
};

static struct cyl_table *sample(struct wave wave, double until, size_t steps, uint64_t seed)
{
	struct cyl_table *table = cyl_table_new("forces", "t cl");

	for (size_t i = 0; i <= steps; i++) {
		const double shift = i % steps ? wave.jitter * (uniform(&seed) - 0.5) : 0;
		const double t = until * ((double)i + shift) / (double)steps;
		double y = wave.mean + wave.drift * t + wave.noise * (2 * uniform(&seed) - 1);

		for (size_t k = 0; k < CYL_COUNT(wave.tones); k++)
			y += wave.tones[k].amplitude *
			     cos(TAU * wave.tones[k].frequency * t + wave.tones[k].phase);
		cyl_table_add_row(table, (const double[]){ t, y });
	}
	return table;
}

/* The result of the last analysis, and its warnings. Each analysis frees its history. */
static struct cyl_table *result;
static struct cyl_error heard;
static const struct cyl_warnings warnings = { gather_warning, &heard };

static int forget(void **state)
{
	(void)state;
	cyl_table_free(result);
	result = NULL;
	heard.message[0] = 0;
	return 0;
}

static void find_peaks(struct cyl_table *history, size_t peaks, struct cyl_scope window)
{
	struct cyl_error error;

	forget(NULL);
	result = cyl_spectrum_table(history, "cl", peaks, window, &warnings, &error);
	assert_non_null(result);
	cyl_table_free(history);
}

static void find_stats(struct cyl_table *history, double forcing, struct cyl_scope window)
{
	struct cyl_error error;

	forget(NULL);
	cyl_record_set_real(history->notes, "forcing_frequency", forcing);
	result = cyl_stats_table(history, window, &warnings, &error);
	assert_non_null(result);
	cyl_table_free(history);
}

static double got(const char *column, size_t row)
{
	assert_true(row < result->row_count);
	return cyl_table_find(result, column)->values[row];
}

static void six_cycles_give_the_frequency(void **state)
{
	uint64_t seed = 1;

	(void)state;
	for (int trial = 0; trial < 40; trial++) {
		const double f = 0.05 + uniform(&seed);
		const struct wave wave = { .mean = 10 * uniform(&seed),
					   .jitter = trial % 2 * 0.8,
					   .tones = { { 1, f, TAU * uniform(&seed) },
						      { 0.5, 2 * f, TAU * uniform(&seed) },
						      { 0.3, 3 * f, TAU * uniform(&seed) } } };

		find_peaks(sample(wave, (6 + uniform(&seed)) / f, 300, seed), 1, automatic);
		assert_near(got("frequency", 0), f, 1e-5 * f);
		assert_near(got("frequency", 0), f, got("uncertainty", 0));
		assert_near(got("amplitude", 0), 1, 1e-5);
		assert_true(isnan(got("strouhal", 0)));
		assert_string_equal(heard.message, "");
	}
}

static void uncertainty_covers_noise_without_overstating_it(void **state)
{
	enum { TRIALS = 100 };
	double squares = 0;
	int covered = 0;

	(void)state;
	for (int trial = 0; trial < TRIALS; trial++) {
		const struct wave wave = { .noise = 1, .tones = { { 1, 0.1, trial } } };

		find_peaks(sample(wave, 200, 1000, (uint64_t)trial), 1, automatic);

		const double ratio = (got("frequency", 0) - 0.1) / got("uncertainty", 0);

		covered += fabs(ratio) <= 1;
		squares += ratio * ratio;
	}
	assert_true(covered >= 90);
	assert_near(sqrt(squares / TRIALS), 0.45, 0.2);
}

static void peaks_come_in_order_and_side_lobes_are_none(void **state)
{
	const struct wave wave = { .tones = { { 0.3, 0.082 }, { 1, 0.13, 1 }, { 1e-4, 0.16, 2 } } };

	(void)state;
	find_peaks(sample(wave, 300, 1500, 0), 5, automatic);
	assert_int_equal(result->row_count, 3);
	assert_near(got("frequency", 0), 0.13, 1e-7);
	assert_near(got("frequency", 1), 0.082, 1e-7);
	assert_near(got("frequency", 2), 0.16, 1e-5);
	assert_near(got("amplitude", 2), 1e-4, 1e-7);
	assert_string_equal(heard.message, "");
}

static void power_sums_to_the_variance(void **state)
{
	const struct wave wave = { .mean = 5, .tones = { { 2, 0.31 }, { 1, 0.77 } } };
	double sum = 0;
	double highest = 0;

	(void)state;
	find_peaks(sample(wave, 100, 1003, 0), 0, automatic);
	for (size_t row = 0; row < result->row_count; row++) {
		sum += got("power", row) * got("frequency", 1);
		highest = fmax(highest, got("amplitude", row));
	}
	assert_near(sum, 2.5, 1e-4);
	assert_near(highest, 2, 0.025);
}

/* Landau's oscillator after an impulsive start. It ends with St 0.164, cd 1.32 and cl 0.32. */
static struct cyl_table *shedding(double until)
{
	struct cyl_table *table = cyl_table_new("forces", "t cd cl x");

	cyl_record_set_real(table->notes, "dref", 2);
	for (int i = 1; i <= until * 10; i++) {
		const double t = i / 10.0;
		const double energy = 1 / (1 + exp(-0.12 * (t - 70)));
		const double phase = TAU * (0.082 * t + 0.02 / 0.12 * log(energy));
		const double kick = t > 2 && t < 10 ? pow(sin(CYL_PI * (t - 2) / 8), 2) : 0;
		const double cd = 1.1 + 0.22 * energy + exp(-t / 20) / sqrt(t);

		cyl_table_add_row(table,
				  (const double[]){ t, cd + 0.009 * energy * cos(2 * phase),
						    0.32 * sqrt(energy) * sin(phase) - kick, -t });
	}
	return table;
}

static void the_transient_is_dropped(void **state)
{
	static const double ends[] = { 160, 200, 333, 2000 };

	(void)state;
	for (size_t i = 0; i < CYL_COUNT(ends); i++) {
		find_peaks(shedding(ends[i]), 1, automatic);
		assert_near(got("strouhal", 0), 0.164, 2e-4 * 0.164);
		assert_near(got("amplitude", 0), 0.32, 1e-3 * 0.32);
		assert_near(cyl_record_real(result->notes, "from", 0), 130, 20);
		assert_string_equal(heard.message, "");
		find_stats(shedding(ends[i]), 0, automatic);
		assert_near(got("mean", 0), 1.32, 2e-4 * 1.32);
		assert_near(got("amplitude", 1), 0.32, 1e-3 * 0.32);
		assert_near(got("mean", 1), 0, 1e-4);
		assert_true(got("periods", 1) >= 3 && got("repeat", 1) == 0);
		assert_string_equal(heard.message, "");
	}
}

static void doubtful_signals_are_named(void **state)
{
	(void)state;
	find_peaks(shedding(90), 1, automatic);
	assert_non_null(strstr(heard.message, "cl has not settled"));
	find_stats(shedding(200), 0, (struct cyl_scope){ 1, 50, NAN });
	assert_non_null(strstr(heard.message, "cd, cl have not settled"));
	find_peaks(sample((struct wave){ .noise = 1e-14 }, 50, 500, 0), 1, automatic);
	assert_non_null(strstr(heard.message, "constant"));
	assert_int_equal(result->row_count, 0);
	find_stats(sample((struct wave){ .mean = 2 }, 50, 500, 0), 0, automatic);
	assert_non_null(strstr(heard.message, "constant"));
	assert_true(got("mean", 0) == 2 && got("rms", 0) == 0 && got("periods", 0) == 0);
	find_peaks(sample((struct wave){ .noise = 1 }, 50, 500, 0), 1, automatic);
	assert_non_null(strstr(heard.message, "no clear peak"));
	find_peaks(sample((struct wave){ .tones = { { 1, 1 } } }, 50, 130, 0), 1, automatic);
	assert_non_null(strstr(heard.message, "alias"));
	for (size_t steps = 1; steps < 50; steps++) {
		const struct wave wave = { .tones = { { 1, 0.05, 1 } } };

		find_peaks(sample(wave, (double)steps, steps, 0), 1, automatic);
		assert_non_null(strstr(heard.message, "too short"));
		find_stats(sample(wave, (double)steps, steps, 0), 0, automatic);
		assert_string_not_equal(heard.message, "");
	}
}

static void statistics_are_over_whole_periods_and_between_rows(void **state)
{
	struct wave wave = { .mean = 3, .tones = { { 2, 0.1, 0.3 } } };

	(void)state;
	find_stats(sample(wave, 57, 71, 0), 0, automatic);
	assert_near(got("periods", 0), 5, 0);
	assert_near(got("mean", 0), 3, 2e-4);
	assert_near(got("min", 0), 1, 2e-4);
	assert_near(got("max", 0), 5, 2e-4);
	assert_near(got("rms", 0), sqrt(2), 2e-4);
	wave.jitter = 0.9;
	find_stats(sample(wave, 57, 570, 0), 0, (struct cyl_scope){ 1, 10, 45 });
	assert_near(got("periods", 0), 3, 0);
	assert_near(got("mean", 0), 3, 1e-4);
	assert_near(got("amplitude", 0), 2, 1e-6);
}

static void holes_among_random_times_are_no_transient(void **state)
{
	uint64_t seed = 1;

	(void)state;
	for (int trial = 0; trial < 40; trial++) {
		struct cyl_table *table = cyl_table_new("forces", "t cl");
		const bool grows = trial % 4 == 0;
		double t = 0;

		for (int row = 0; row < 400; row++) {
			t -= 0.3 * log(1 - uniform(&seed));
			cyl_table_add_row(
				table, (const double[]){ t, sin(t) * (grows ? exp(t / 30) : 1) });
		}
		find_stats(table, 0, automatic);
		assert_int_equal(strstr(heard.message, "not settled") != NULL, grows);
	}
}

static void repeat_counts_forcing_periods(void **state)
{
	static const struct {
		double amplitude, ratio, drift, repeat;
	} cases[] = {
		{ 0.5, 2, 0, 1 },      { 0.5, 3, -0.02, 1 },    { 0.3, 0.5, 0, 2 },
		{ 0.02, 0.5, 0, 2 },   { 2, 1 / 3.0, 0.01, 3 }, { 0.4, 7 / 8.0, 0, 8 },
		{ 0.5, 0.6180, 0, 0 }, { 0.1, 0.7071, 0, 0 },   { 3, 0.9400, 0, 0 },
		{ 0.003, 0.5, 0, 1 },  { 0.003, 0.47, 0, 1 },
	};

	(void)state;
	for (size_t i = 0; i < CYL_COUNT(cases); i++) {
		const struct wave wave = {
			.drift = cases[i].drift,
			.tones = { { 1, 0.22 }, { cases[i].amplitude, 0.22 * cases[i].ratio, 1 } }
		};

		find_stats(sample(wave, 200, 2000, 0), 0.22, automatic);
		assert_near(got("repeat", 0), cases[i].repeat, 0);
		assert_true(cases[i].repeat == 0 || fmod(got("periods", 0), cases[i].repeat) == 0);
	}
	find_stats(sample((struct wave){ .mean = 1, .drift = -1e-3, .tones = { { 1, 0.22 } } }, 100,
			  1000, 0),
		   0.22, (struct cyl_scope){ 1, 81.82, NAN });
	assert_true(got("repeat", 0) == 1 && got("periods", 0) == 4);
	assert_near(got("mean", 0), 1 - 1e-3 * (100 - 2 / 0.22), 1e-5);
}

static void a_slow_wave_is_not_locked_on_to_fast_forcing(void **state)
{
	(void)state;
	find_stats(sample((struct wave){ .tones = { { 1, 0.1 } } }, 55, 5500, 0), 20, automatic);
	assert_true(got("repeat", 0) == 0 && got("periods", 0) == 5);
}

static void chaos_keeps_most_of_its_length(void **state)
{
	struct cyl_table *lorenz = cyl_table_new("forces", "t cl");
	double x = 1e-9;
	double y = 0;
	double z = 0;

	(void)state;
	for (int i = 0; i < 300000; i++) {
		x += 1e-3 * 10 * (y - x);
		y += 1e-3 * (x * (28 - z) - y);
		z += 1e-3 * (x * y - 8 * z / 3);
		if (i % 20 == 0)
			cyl_table_add_row(lorenz, (const double[]){ 1e-3 * i, z });
	}
	find_stats(lorenz, 1.3, automatic);
	assert_near(cyl_record_real(result->notes, "from", 0), 31, 30);
	assert_near(got("mean", 0), 23.55, 0.25);
	assert_near(got("repeat", 0), 0, 0);
	assert_string_equal(heard.message, "");
}

static void later_rows_win_and_holes_are_refused(void **state)
{
	struct cyl_table *history = sample((struct wave){ .mean = 7 }, 20, 20, 0);
	struct cyl_error error;

	(void)state;
	history->columns[1].values[3] = NAN;
	assert_null(cyl_spectrum_table(history, "cl", 1, automatic, NULL, &error));
	assert_non_null(strstr(error.message, "cl is nan at t = 3"));
	for (int t = 10; t <= 30; t++)
		cyl_table_add_row(history, (const double[]){ t, 1 });
	find_stats(history, 0, (struct cyl_scope){ 1, 10, NAN });
	assert_non_null(strstr(heard.message, "replace 11 earlier"));
	assert_near(got("max", 0), 1, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(six_cycles_give_the_frequency),
		cmocka_unit_test(uncertainty_covers_noise_without_overstating_it),
		cmocka_unit_test(peaks_come_in_order_and_side_lobes_are_none),
		cmocka_unit_test(power_sums_to_the_variance),
		cmocka_unit_test(the_transient_is_dropped),
		cmocka_unit_test(doubtful_signals_are_named),
		cmocka_unit_test(statistics_are_over_whole_periods_and_between_rows),
		cmocka_unit_test(holes_among_random_times_are_no_transient),
		cmocka_unit_test(repeat_counts_forcing_periods),
		cmocka_unit_test(a_slow_wave_is_not_locked_on_to_fast_forcing),
		cmocka_unit_test(chaos_keeps_most_of_its_length),
		cmocka_unit_test(later_rows_win_and_holes_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, forget);
}

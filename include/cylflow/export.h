/* Tables and fields in the formats of other programs. The caller checks the file for errors. */
#ifndef CYLFLOW_EXPORT_H
#define CYLFLOW_EXPORT_H

#include <cylflow/film.h>

/* A NumPy archive with an array for each column. */
bool cyl_npz_write_table(const struct cyl_table *table, FILE *file, struct cyl_error *error);

/* The same with t, x, y and the values, as [ny][nx]; or [nt][ny][nx] for several fields. */
bool cyl_npz_write_film(struct cyl_film *film, FILE *file, struct cyl_error *error);

/* Legacy binary VTK: structured points. */
void cyl_vtk_write_field(const struct cyl_field *field, FILE *file);

/*
 * Where the VTK file that starts at row `first` ends. Contours, walls and probes take a file for
 * each time, and any other table just one.
 */
size_t cyl_vtk_step_end(const struct cyl_table *table, size_t first);

/* The time of that file, or 0. */
double cyl_vtk_step_time(const struct cyl_table *table, size_t first);

/* That file: an unstructured grid, of lines for contours and walls, and otherwise of points. */
void cyl_vtk_write_step(const struct cyl_table *table, size_t first, FILE *file);

/* The name of a numbered file of a series, as STEM-0007.vtk. False if it does not fit. */
bool cyl_vtk_step_path(char *path, size_t size, const char *stem, size_t number);

/* ParaView's index of such files, which belongs in STEM.vtk.series. */
void cyl_vtk_write_index(const char *stem, size_t count, const double *times, FILE *file);

#endif

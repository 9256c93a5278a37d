/* The limits on records, tables and text, as cylflow(7) states them. */
#ifndef CYLFLOW_RECORD_LIMITS_H
#define CYLFLOW_RECORD_LIMITS_H

#define GIB 1073741824.0

#define MAX_RECORD_BYTES (16 * GIB) /* of its arrays */
enum { MAX_HEADER_BYTES = 1 << 20, MAX_HEADER_LINES = 1 << 14 };

/*
 * Deflate can pack a thousand bytes into one, so a small file could fill the memory. Past their
 * free bytes, a record and a text file may inflate only by a factor that real numbers never reach.
 */
enum { FREE_RECORD_BYTES = 32 << 20, MAX_RECORD_INFLATION = 32 };
enum { FREE_TEXT_BYTES = 4 << 20, MAX_TEXT_INFLATION = 100 };

enum { MAX_TABLE_CELLS = 1 << 29 };

#define MAX_TEXT_BYTES (16 * GIB)
enum { MAX_TEXT_LINE = 1 << 16 }; /* bytes, with the NUL */
enum { MAX_TEXT_COLUMNS = 1024 };
enum { MAX_IDLE_LINES = 1 << 21 }; /* blank or comment, on end */

#endif

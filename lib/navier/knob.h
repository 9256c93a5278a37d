#include <stdlib.h>
#define K(name, value)                                                                             \
	({                                                                                         \
		static double k_ = -1e300;                                                         \
		if (k_ == -1e300)                                                                  \
			k_ = getenv(name) ? atof(getenv(name)) : (value);                          \
		k_;                                                                                \
	})

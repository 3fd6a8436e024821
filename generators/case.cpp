#include "generators/case.hpp"

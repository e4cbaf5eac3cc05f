#ifndef SERVER_GAP_CHIEF_SERIES_H_
#define SERVER_GAP_CHIEF_SERIES_H_

#include "core/group/chief_series.h"
#include "server/jobs/job.h"

namespace invcong {

// Chief series from GAP, for the thread of `job` and while that runs. They are cached, and GAP is
// run once for equal groups, whatever their generators.
ChiefSeriesSource ChiefSeriesFromGap(JobContext& job);

}  // namespace invcong

#endif  // SERVER_GAP_CHIEF_SERIES_H_

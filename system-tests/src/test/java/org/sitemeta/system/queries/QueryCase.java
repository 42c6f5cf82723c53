package org.sitemeta.system.queries;

import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * One kind of request, with other values each time.
 *
 * @param targetMillis what its 95th percentile should stay under
 * @param pages how many pages of each answer are read, each as a request of its own
 */
record QueryCase(
    String name, int targetMillis, int pages, Function<SplittableRandom, String> route) {}

package org.sitemeta.index.domain;

import org.jspecify.annotations.Nullable;

/**
 * The last block or unblock of one target.
 *
 * @param active false once it is lifted. It is kept, to refuse what was submitted before that
 * @param removedUpTo while what it covers is removed in steps, the position of the last source seen
 */
record TargetBlockState(SubmissionOrderKey stamp, boolean active, @Nullable Long removedUpTo) {}

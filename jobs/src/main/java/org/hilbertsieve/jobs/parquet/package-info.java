/**
 * Reads and writes Parquet page by page, so that values are copied and never converted.
 *
 * <p>It uses parquet-java's footers and delta decoders, but decodes the common pages itself, in whole arrays, so that
 * no shot and no other value becomes an object. Columns keep their metadata, so pandas gets its index and categories
 * back.
 */
@NullMarked
package org.hilbertsieve.jobs.parquet;

import org.jspecify.annotations.NullMarked;

package org.harvestatlas.atlas.tables;

import java.util.List;
import org.harvestatlas.job.Table;

/**
 * A batch of one table's rows, column by column. It is valid until its consumer returns, and only
 * to be read.
 */
public record Rows(Table table, List<Values> columns, int count) {}

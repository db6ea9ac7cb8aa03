package stakeout.geodata.internal.shared.table;

import java.util.BitSet;
import java.util.List;

/**
 * What stands above a table's data.
 *
 * @param headings one a column; a label is empty where the file has none
 * @param lastHeadLine the data start below this line
 * @param numeric the columns that hold mostly numbers
 * @param titleLines how many lines of text were passed over, comments aside
 * @param rowNames whether each row starts with a name that the header lacks, as R writes them
 */
record TableLayout(
    List<Heading> headings,
    boolean hasHeader,
    int lastHeadLine,
    BitSet numeric,
    int titleLines,
    boolean rowNames) {}

/**
 * Reads and writes the files of copos. Start at {@link org.copos.io.Inputs} and {@link org.copos.io.Outputs}. No
 * argument or result is null, and every class may be used from several threads.
 *
 * <p>docs/formats.md describes the formats. These are the rarer rules:
 *
 * <ul>
 *   <li>Text may be UTF-8, UTF-16, UTF-32 or Windows-1252. Numbers may look like 1D-3, 1*^-3 or 1//3, and have quotes
 *       or grouped thousands. MATLAB's three dots continue a line. Where one triangle is to be mirrored, the other may
 *       be omitted.
 *   <li>Numeric labels must count from 0 or 1. A first line with the order, comments after a leading //, and about 200
 *       lines of titles and footnotes are skipped. Apparent totals, and a title with a number or a unit, get a warning.
 *       Shortened prints, spreadsheet errors and a title that scales the entries are refused.
 *   <li>In Excel, the one sheet with numbers is read. A number is the shortest decimal of its double, and a formula is
 *       its stored value. In Matrix Market, coordinate and array files are read, and an entry of a pattern is 1.
 *   <li>JSON may have comments and trailing commas, and nests at most 32 levels. One element may stand for a list of
 *       one, an empty list for an omitted key, and "inf" or "-inf" for no bound. A matrix may stand under any one name.
 *       The rows of {@code on} are kept exactly if they scale to integers of 53 bits, and are otherwise rounded with a
 *       warning.
 *   <li>SDPA may be sparse or dense, and a repeated entry must have the same value.
 *   <li>The keys of quadprog may also be {@code LB} and {@code UB}. Its bounds are given in full, and {@code cons} is
 *       ignored. In MPS and LP, an integer between 0 and 1 is binary. Doubtful names, the conventions on which solvers
 *       disagree, and GLPK's files, which state no sense, get a warning.
 *   <li>A DIMACS graph's {@code p} line must count the edges or the {@code e} lines, so that a truncated file is
 *       noticed. One triangle of an adjacency matrix suffices. Vertex names are case-sensitive, and a missing weight is
 *       1.
 *   <li>NumPy arrays may have any real or boolean type. SciPy's may be CSR, CSC or COO, and repeated entries add up. A
 *       stack is k × n × n or n × n × k, and for k = n symmetry tells the axis. A program's {@code A} may take either
 *       shape if m ≠ n.
 *   <li>A MAT file of version 7.3 is read into memory, and may use only the parts of HDF5 that MATLAB writes. A
 *       workspace's only square matrix is found by itself. A program's keys are the only variables, or the fields of
 *       one struct, and lists are cell or struct arrays.
 * </ul>
 */
package org.copos.io;

/** The workbooks of Excel. Only the values of cells are needed, and a library would bring java.xml and five more jars
 * into a linked runtime for them. */
package org.copos.io.internal.excel;

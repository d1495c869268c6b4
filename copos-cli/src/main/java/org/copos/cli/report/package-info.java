/** An answer as one page of HTML, with its pictures. */
package org.copos.cli.report;

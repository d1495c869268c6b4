/** What people see and scripts get back: the streams, progress, answers as lines, errors and exit codes. */
package org.copos.cli.terminal;

/** The words of a command line: what they may be, what they mean, and the help that lists them. */
package org.copos.cli.arguments;

/** The workspaces of MATLAB. */
package org.copos.io.internal.matlab;

/** Problems to solve, and the services that supply them and their sets. */
package org.copos.api.problem;

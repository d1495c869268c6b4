/** JUnit 5 base classes that hold a plugin to what it declares, and reference answers to test against. */
package org.copos.testkit;

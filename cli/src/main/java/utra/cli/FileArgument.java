package utra.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import utra.lab.file.FileRole;

/**
 * Says what a command does with an option's files. Every option that takes a path must have it. On
 * a switch, it is about stdin.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@interface FileArgument {
  FileRole value();
}

package dev.gatesmith;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.gatesmith.diag.Diagnostic;

/** The product's classes, without the tests'. */
public final class ProductClasses {
  public static final JavaClasses ALL =
      new ClassFileImporter()
          .importUrl(Diagnostic.class.getProtectionDomain().getCodeSource().getLocation());

  private ProductClasses() {}
}

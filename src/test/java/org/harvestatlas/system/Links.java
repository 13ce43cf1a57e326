package org.harvestatlas.system;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Resolves every class, field and method that the shaded jar can reach, as the JVM would on first
 * use. It starts from our own classes, and follows their constant pools (JVMS 4.4) into the bundled
 * libraries.
 */
final class Links {
  private static final Pattern OURS = Pattern.compile("org/harvestatlas/(?!shaded/).*");

  /** OpenPDF's optional libraries, for signatures, ciphers, fonts and forms. No figure has any. */
  private static final Pattern OPTIONAL =
      Pattern.compile("(org/bouncycastle|org/apache/fop|com/ibm/icu)/.*");

  /** Their methods take any arguments, so a call has a descriptor that no declaration has. */
  private static final Pattern POLYMORPHIC = Pattern.compile("java/lang/invoke/(Method|Var)Handle");

  private static final int CLASS = 7;
  private static final Set<Integer> MEMBERS = Set.of(9, 10, 11);

  private record Type(ClassReader code, List<String> parents, Set<String> members) {}

  /** A class, or with a name and descriptor one of its members. */
  private record Link(String owner, String member) {}

  private final ClassLoader loader;
  private final Map<String, Optional<Type>> types = new HashMap<>();

  private Links(ClassLoader loader) {
    this.loader = loader;
  }

  /**
   * What does not resolve when the jar runs behind these others, each with a class that uses it.
   */
  static Set<String> broken(List<Path> others) throws IOException {
    List<Path> jars = new ArrayList<>(others);
    jars.add(Path.of(SparkHome.JAR));
    try (JarFile jar = new JarFile(SparkHome.JAR);
        URLClassLoader loader = Jars.loader(jars, ClassLoader.getPlatformClassLoader())) {
      return new Links(loader)
          .brokenWithin(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.endsWith(".class"))
                  .map(name -> name.replace(".class", ""))
                  .collect(Collectors.toSet()));
    }
  }

  private Set<String> brokenWithin(Set<String> bundled) {
    Deque<String> waiting =
        new ArrayDeque<>(bundled.stream().filter(OURS.asMatchPredicate()).toList());
    Set<String> reached = new HashSet<>(waiting);
    Set<String> broken = new TreeSet<>();
    while (!waiting.isEmpty()) {
      String user = waiting.pop();
      for (Link link : links(type(user).orElseThrow().code())) {
        if (bundled.contains(link.owner()) && reached.add(link.owner())) {
          waiting.add(link.owner());
        }
        boolean excused =
            OPTIONAL.matcher(link.owner()).matches() && user.startsWith("com/lowagie/");
        if (!excused && !resolves(link.owner(), link.member())) {
          broken.add(link.owner() + " " + link.member() + " in " + user);
        }
      }
    }
    return broken;
  }

  private static List<Link> links(ClassReader code) {
    List<Link> links = new ArrayList<>();
    char[] buffer = new char[code.getMaxStringLength()];
    for (int item = 1; item < code.getItemCount(); item++) {
      int at = code.getItem(item);
      // A long or a double takes two places, and the second has no offset.
      int tag = at == 0 ? 0 : code.readByte(at - 1);
      if (tag == CLASS) {
        links.add(new Link(code.readUTF8(at, buffer).replaceAll("^\\[+L|;$", ""), ""));
      } else if (MEMBERS.contains(tag)) {
        int nameAndType = code.getItem(code.readUnsignedShort(at + 2));
        String member = code.readUTF8(nameAndType, buffer) + code.readUTF8(nameAndType + 2, buffer);
        links.add(new Link(code.readClass(at, buffer), member));
      }
    }
    links.removeIf(
        link -> link.owner().startsWith("[") || POLYMORPHIC.matcher(link.owner()).matches());
    return links;
  }

  private boolean resolves(String owner, String member) {
    return type(owner)
        .filter(
            type ->
                member.isEmpty()
                    || type.members().contains(member)
                    || (!member.startsWith("<init>")
                        && type.parents().stream().anyMatch(parent -> resolves(parent, member))))
        .isPresent();
  }

  private Optional<Type> type(String name) {
    return types.computeIfAbsent(name, this::read);
  }

  private Optional<Type> read(String name) {
    try (InputStream stream = loader.getResourceAsStream(name + ".class")) {
      return stream == null ? Optional.empty() : Optional.of(declared(new ClassReader(stream)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Type declared(ClassReader code) {
    Set<String> members = new HashSet<>();
    code.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public FieldVisitor visitField(
              int access, String name, String type, String generic, Object value) {
            members.add(name + type);
            return null;
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String generic, String[] thrown) {
            members.add(name + type);
            return null;
          }
        },
        ClassReader.SKIP_CODE);
    List<String> parents = new ArrayList<>(List.of(code.getInterfaces()));
    Optional.ofNullable(code.getSuperName()).ifPresent(parents::add);
    return new Type(code, parents, members);
  }
}

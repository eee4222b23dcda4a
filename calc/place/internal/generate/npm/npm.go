// Package npm reads the packages that the generators take their data from.
package npm

import (
	"archive/tar"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// Read gives one file of a package, such as "zipcodes@8.0.0", that `npm pack` left in dir.
func Read(dir, pkg, name string) ([]byte, error) {
	tarball := strings.NewReplacer("@", "-", "/", "-").Replace(strings.TrimPrefix(pkg, "@")) + ".tgz"
	f, err := os.Open(filepath.Join(dir, tarball))
	if err != nil {
		return nil, fmt.Errorf("%w: fetch it with `npm pack %s`", err, pkg)
	}
	defer f.Close()
	unzipped, err := gzip.NewReader(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", pkg, err)
	}
	for files := tar.NewReader(unzipped); ; {
		header, err := files.Next()
		if err != nil {
			return nil, fmt.Errorf("%s in %s: %w", name, pkg, err)
		}
		if header.Name == "package/"+name {
			return io.ReadAll(files)
		}
	}
}

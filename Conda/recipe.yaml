# The plugin, the VTK classes, the NumPy functions and the command, for conda-forge's ParaView.
# docs/install.md has the commands.
package:
  name: isotopology
  version: "1.0.0"

source:
  path: ..

build:
  script:
    - >-
      cmake -B package -G Ninja ${CMAKE_ARGS} -DCMAKE_INSTALL_PREFIX="$PREFIX"
      -DCMAKE_INSTALL_LIBDIR=lib -DISOTOPOLOGY_LAYER=Plugin -DISOTOPOLOGY_MPI=OFF
      -DPython3_EXECUTABLE="$PYTHON" -DISOTOPOLOGY_PYTHON_SITE="${SP_DIR#"$PREFIX"/}"
    - cmake --build package --parallel "$CPU_COUNT" --target install

requirements:
  build:
    - cxx-compiler
    - cmake
    - ninja
    - libxslt
  host:
    - python
    - paraview 6.*
    - vtk
    # VTK links the plugin to it, and ParaView needs this version without saying so.
    - fmt >=12
    - pybind11
    - tbb-devel
    - libboost-devel
    - tsl_robin_map
    - xxhash
    - zstd
    - expat
    - zlib
    - liblzma-devel
    - libxml2-devel
    - if: linux
      then: [libgl-devel, libopengl-devel, libegl-devel, xorg-libx11, xorg-xorgproto]
  run:
    - python
    - numpy
    # A plugin fits only the minor version of ParaView that it was built for.
    - ${{ pin_compatible("paraview", upper_bound="x.x") }}

tests:
  - script:
      - python -c "import isotopology; assert len(isotopology.find_features([0, 1, 0])) == 1"
      - python -c "import isotopology; isotopology.vtkContourTreeFilter()"
      - pvpython -c "from paraview.simple import *; ContourTree(Wavelet()).UpdatePipeline()"

about:
  summary: Features, tracks, contour trees and persistent homology of scalar fields
  license: BSD-3-Clause
  license_file: LICENSE

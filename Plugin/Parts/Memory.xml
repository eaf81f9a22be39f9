      <DoubleVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1"
        default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          In megabytes, or 0 for half of what is available. An image or a rectilinear grid that would
          take more is read one extent after another, and worked on in blocks, on disk. The result is
          the same. Labels are then made only for the extent that is asked for. Of the trees, only
          join and split trees keep this limit.
        </Documentation>
      </DoubleVectorProperty>
